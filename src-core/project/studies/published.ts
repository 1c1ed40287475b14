import { PUBLISHED } from '../../case/examples';
import type { Figure } from '../../figures/figure';

/** The figure of an example's sweep, with the published points that fit its axes. */
export function withPublished(figure: Figure, caseName: string, across: string, outcome: string): Figure {
  const published = PUBLISHED.get(caseName);
  if (published?.outcome !== outcome || !published.across.includes(across)) return figure;
  const { label, x, y } = published;
  const own = figure.lines.map((line) => (figure.lines.length === 1 ? { ...line, label: 'computed' } : line));
  return { ...figure, lines: [...own, { label, x, y, style: 'points' }] };
}
