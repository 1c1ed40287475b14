/** The text of a label: `$…$` is TeX, `\$` is a dollar, and outside TeX `_{…}` and `^{…}` lower and raise. */
import { messageOf, quote } from '../../base/errors';
import { remembered } from '../../base/memo';
import { parseTex } from './mathjax';
import { outlineOf, type Outline } from './outlines';
import { DROPS, linearText, spansOfTree, type Span } from './spans';

export type Piece = Span | (Outline & { plain: string });

const SCRIPT = /([_^])\{([^{}]*)\}/;

function spansOfText(text: string): Span[] {
  const parts = text.replaceAll('\\$', '$').split(SCRIPT);
  return parts.flatMap((part, index) => {
    if (index % 3 === 1 || part === '') return [];
    return { text: part, drop: index % 3 === 0 ? 0 : DROPS[parts[index - 1] as keyof typeof DROPS] };
  });
}

function piecesOfTex(source: string): Piece[] {
  const tree = parseTex(source);
  tree.setTeXclass(null as never);
  return spansOfTree(tree) ?? [{ ...outlineOf(source), plain: linearText(tree) }];
}

/** A label with faulty TeX shows as it was typed. */
export const readLabel = remembered((typed: string): { pieces: Piece[]; fault?: string } => {
  const text = typed.replace(/\p{Cc}/gu, ' ');
  const parts = text.split(/(?<!\\)\$/);
  try {
    if (parts.length % 2 === 0) throw new Error('A $ has no partner; write \\$ for a dollar');
    return { pieces: parts.flatMap((part, index) => (index % 2 ? piecesOfTex(part) : spansOfText(part))) };
  } catch (error) {
    const reason = error instanceof RangeError ? 'It is nested too deeply' : messageOf(error);
    return { pieces: [{ text }], fault: `The TeX in ${quote(text)} is shown as typed. ${reason}.` };
  }
}, 2000);

/** The same words for places that cannot set them. */
export const plainText = (text: string): string =>
  readLabel(text)
    .pieces.map((piece, index, all) => {
      if ('plain' in piece) return piece.plain;
      const before = all[index - 1];
      const opens = piece.drop && !(before && 'drop' in before && before.drop === piece.drop);
      return (piece.gap ? ' ' : '') + (opens ? (Number(piece.drop) > 0 ? '_' : '^') : '') + piece.text;
    })
    .join('');
