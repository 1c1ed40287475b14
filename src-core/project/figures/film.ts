import { range } from '../../base/arrays';
import { InputError } from '../../base/errors';
import { colourRange } from '../../figures/colours';
import type { Description } from '../../figures/description';
import type { Figure, Sheet } from '../../figures/figure';
import { rangesOf, type Range } from '../../figures/ranges';
import { composeFigure, storedTimesOf } from './compose';
import type { FigureData } from './figure-data';

const MOST_FRAMES = 120;

const union = (spans: Range[]): { min: number; max: number } => ({
  min: Math.min(...spans.map(([low]) => low)),
  max: Math.max(...spans.map(([, high]) => high)),
});

/** With the axes and the colours of all its frames, and a legend that stays put. */
function steadied(frames: Figure[]): Figure[] {
  // A first frame that is uniform has a range only for want of any.
  const telling = frames.length > 2 ? frames.slice(1) : frames;
  const lines = frames.flatMap((frame) => frame.lines);
  const ranges = rangesOf({ ...frames[frames.length - 1], lines });
  const [x, y, right] = [ranges.x, ranges.y, ranges.right].map((span) => union([span]));
  const spans = [
    ...telling,
    ...frames.slice(0, 1).filter(({ heatmap }) => heatmap && new Set(Array.from(heatmap.values)).size > 1),
  ];
  const colours = union(spans.flatMap(({ heatmap }) => (heatmap ? [colourRange(heatmap)] : [])));
  return frames.map((frame) => ({
    ...frame,
    x: { ...frame.x, ...x },
    y: { ...frame.y, ...y },
    right: frame.right && { ...frame.right, ...right },
    heatmap: frame.heatmap && { ...frame.heatmap, ...colours },
    legend: (frame.legend ?? 'auto') === 'auto' && frame.lines.length > 1 ? 'above' : frame.legend,
  }));
}

/** The figure at each stored time, or at an even choice of them. */
export async function filmOf(description: Description, data: FigureData, cell?: number): Promise<Sheet[]> {
  const { times } = await storedTimesOf(description, data);
  if (times.length < 2)
    throw new InputError(
      '',
      'A film needs profiles or f of a run in time, stored at two times or more, and with no times of their own.',
    );
  const count = Math.min(MOST_FRAMES, times.length);
  const sheets: Sheet[] = [];
  for (const frame of range(count)) {
    const time = times[Math.round((frame * (times.length - 1)) / (count - 1))];
    sheets.push((await composeFigure({ ...description, time }, data, cell)).sheet);
  }
  const panels = sheets[0].panels.map((_, panel) => steadied(sheets.map((sheet) => sheet.panels[panel])));
  return sheets.map((sheet, frame) => ({ ...sheet, panels: panels.map((frames) => frames[frame]) }));
}
