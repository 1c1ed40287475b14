import { formatNumber } from '../../base/number-format';
import type { Cell, TextTable } from './text-table';

const COMMANDS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '[': '{[}',
  '*': '{*}',
  π: '$\\pi$',
  γ: '$\\gamma$',
  ε: '$\\varepsilon$',
  λ: '$\\lambda$',
  Δ: '$\\Delta$',
};

export const escapeLatex = (text: string): string =>
  text
    .replace(/\p{Cc}/gu, ' ')
    .replace(/[\\~^<>|[*&%$#_{}πγελΔ]/g, (character) => COMMANDS[character] ?? `\\${character}`);

function latexCell(cell: Cell): string {
  if (typeof cell !== 'number') return escapeLatex(cell ?? '');
  return Number.isFinite(cell) ? `$${formatNumber(cell, 6).replace(/e(.*)/, ' \\times 10^{$1}')}$` : '';
}

/** A tabular that needs no package. */
export function textTableToLatex({ columns, rows }: TextTable, comment: string): string {
  const alignment = columns
    .map((_, column) => (rows.some((row) => typeof row[column] === 'string') ? 'l' : 'r'))
    .join('');
  const line = (cells: Cell[]): string => `${cells.map(latexCell).join(' & ')} \\\\`;
  const comments = (comment.match(/.{1,1000}/g) ?? []).map((part) => `% ${part}`);
  return [
    ...comments,
    `\\begin{tabular}{${alignment}}`,
    '\\hline',
    line(columns),
    '\\hline',
    ...rows.map(line),
    '\\hline',
    '\\end{tabular}',
    '',
  ].join('\n');
}
