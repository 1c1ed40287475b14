import { bisectLeft } from 'd3-array';
import { range } from '../base/arrays';
import type { Figure, Line } from './figure';

/** The cubic through the four nearest points: exact at a shared time, and NaN outside the data. */
export function interpolate({ x, y }: Pick<Line, 'x' | 'y'>, at: number): number {
  const next = bisectLeft(x, at);
  if (x[next] === at) return y[next];
  if (next === 0 || next === x.length) return NaN;
  const nodes = range(Math.min(4, x.length)).map(
    (offset) => Math.max(0, Math.min(next - 2, x.length - 4)) + offset,
  );
  return nodes.reduce(
    (total, node) =>
      total +
      nodes.reduce(
        (term, other) => (other === node ? term : (term * (at - x[other])) / (x[node] - x[other])),
        y[node],
      ),
    0,
  );
}

/** The straight pieces that stand for the curve between two points. */
const PIECES = 8;

function curveOf(line: Line): Line {
  const { x, curved, band, style } = line;
  if (!curved || band || style?.endsWith('points') || x.length < 3) return line;
  const places = range((x.length - 1) * PIECES + 1).map((index) => {
    const [point, share] = [Math.floor(index / PIECES), (index % PIECES) / PIECES];
    return share === 0 ? x[point] : x[point] + share * (x[point + 1] - x[point]);
  });
  return { ...line, x: places, y: places.map((at) => interpolate(line, at)) };
}

/** The figure as it is drawn, with more points on each curved line. */
export const withCurves = (figure: Figure): Figure => ({ ...figure, lines: figure.lines.map(curveOf) });
