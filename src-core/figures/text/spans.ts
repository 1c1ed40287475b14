/** Simple formulas are set in the figure's own face, and so stay text in a PDF or an SVG. */
import type { AbstractMmlTokenNode, MmlNode } from '@mathjax/src/js/core/MmlTree/MmlNode.js';

/** Letters in one style. Lengths are in sizes of the text. */
export interface Span {
  text: string;
  italic?: boolean;
  /** Down from the baseline. Anything but zero is also set smaller. */
  drop?: number;
  /** The space before it. */
  gap?: number;
}

export const DROPS = { _: 0.22, '^': -0.38 };

const IN_EVERY_FACE = /^[ -~\u00a0α-ωΑ-Ω−×±°∞∂]*$/;
const SPACES: Record<string, number> = {
  thinmathspace: 3 / 18,
  mediummathspace: 4 / 18,
  thickmathspace: 5 / 18,
};
const INVISIBLE = /[\u2061-\u2064]/g;

function tokenSpans(node: AbstractMmlTokenNode, drop: number): Span[] | undefined {
  const [text, variant] = [node.getText().replace(INVISIBLE, ''), node.attributes.get('mathvariant')];
  if (!IN_EVERY_FACE.test(text) || (variant !== 'normal' && variant !== 'italic')) return undefined;
  return [{ text, italic: variant === 'italic', drop }];
}

function bareSpans(node: MmlNode, drop: number): Span[] | undefined {
  if (node.kind === 'mspace') {
    const width = String(node.attributes.get('width'));
    return /^-?[0-2](\.\d+)?em$/.test(width) ? [{ text: '', gap: parseFloat(width) }] : undefined;
  }
  if (node.isToken) return tokenSpans(node as AbstractMmlTokenNode, drop);
  const isScript = ['msub', 'msup', 'msubsup'].includes(node.kind);
  const [base, lower, upper] = node.childNodes;
  if (
    isScript
      ? drop !== 0 || (lower && upper)
      : !['math', 'inferredMrow', 'mrow', 'TeXAtom'].includes(node.kind)
  )
    return undefined;
  const side = node.kind === 'msup' || !lower ? '^' : '_';
  const parts = isScript
    ? [bareSpans(base, 0), spansOfTree(lower ?? upper, DROPS[side])]
    : node.childNodes.map((child) => spansOfTree(child, drop));
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** Undefined where the formula needs more than letters with one level of scripts. */
export function spansOfTree(node: MmlNode, drop = 0): Span[] | undefined {
  const spans = bareSpans(node, drop);
  const gap = node.isInferred || node.kind === 'math' ? 0 : SPACES[node.texSpacing()];
  return spans && gap ? [{ text: '', gap }, ...spans] : spans;
}

const ACCENTS: Record<string, string> = {
  '^': '\u0302',
  '~': '\u0303',
  '¯': '\u0304',
  '―': '\u0304',
  '˙': '\u0307',
  '→': '\u20d7',
};

/** Any formula on one line of plain letters. */
export function linearText(node: MmlNode | undefined): string {
  if (!node) return '';
  if (node.isToken) return (node as AbstractMmlTokenNode).getText().replace(INVISIBLE, '');
  const parts = node.childNodes.map(linearText);
  const [first, second = '', third] = parts.map((part) =>
    /^[\p{L}\p{M}\d]*$/u.test(part) ? part : `(${part})`,
  );
  if (node.kind === 'msqrt') return `√${first}`;
  if (node.kind === 'mfrac') return `${first}/${second}`;
  if (node.kind === 'mover') return first + (ACCENTS[parts[1]] ?? `^${second}`);
  if (node.kind === 'msup' && third === undefined) return `${first}^${second}`;
  return /^m(sub|sup|under)/.test(node.kind)
    ? [[first, second].filter(Boolean).join('_'), third].filter(Boolean).join('^')
    : parts.join('');
}
