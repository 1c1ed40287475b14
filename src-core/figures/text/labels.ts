import type { Sheet } from '../figure';
import { plainText, readLabel } from './markup';

const labelsOf = ({ panels }: Sheet): string[] =>
  panels
    .flatMap(({ title, x, y, right, heatmap, lines, keys = [], notes = [] }) => [
      title,
      ...[x, y, right, heatmap, ...lines, ...keys].map((part) => part?.label),
      ...notes,
    ])
    .filter((label) => label !== undefined);

export const labelFaults = (sheet: Sheet): string[] => [
  ...new Set(labelsOf(sheet).flatMap((label) => readLabel(label).fault ?? [])),
];

/** The characters beyond ASCII that a font of text must supply. */
export function rareCharacters(sheet: Sheet): string[] {
  const texts = labelsOf(sheet)
    .flatMap((label) => readLabel(label).pieces)
    .flatMap((piece) => ('shapes' in piece ? piece.shapes.map(({ text }) => text ?? '') : piece.text));
  return [...new Set(texts.join('').match(/[^\p{ASCII}\p{Z}\p{Cf}\p{M}]/gu))];
}

/** For those who cannot see it. */
export const describeSheet = ({ panels }: Sheet): string =>
  panels
    .map(({ x, y, heatmap }) =>
      heatmap
        ? `${plainText(heatmap.label)} over ${plainText(x.label)} and ${plainText(y.label)}`
        : `${plainText(y.label)} against ${plainText(x.label)}`,
    )
    .join('; ');
