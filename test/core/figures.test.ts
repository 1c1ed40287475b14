import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatEstimate } from '../../src-core/base/number-format';
import { visibleIndices } from '../../src-core/figures/drawing/decimation';
import { withCurves } from '../../src-core/figures/interpolation';
import { linearTickLabels, logTickLabel, logTicks, ticksOf } from '../../src-core/figures/ticks';
import { createGrid, forEachVelocity } from '../../src-core/phase-space/velocity-grid';
import { drawPictures, pictureLayout } from '../../src-core/results/pictures';

test('logarithmic ticks are powers of ten', () => {
  expect(logTicks(1e-9, 1, 5).map(logTickLabel)).toEqual([
    '10^{−8}',
    '10^{−6}',
    '10^{−4}',
    '10^{−2}',
    '10^{0}',
  ]);
  expect(logTicks(0.15, 1.2, 5).map(logTickLabel)).toEqual(['2×10^{−1}', '5×10^{−1}', '10^{0}']);
});

test('linear ticks have the digits that tell them apart', () => {
  expect(linearTickLabels([-0.5, 0, 0.5, 1])).toEqual({ labels: ['−0.5', '0', '0.5', '1.0'], factor: '' });
  expect(linearTickLabels([1, 1.00001]).labels).toEqual(['1.00000', '1.00001']);
  expect(linearTickLabels([0, 5e-7, 1e-6])).toEqual({ labels: ['0', '0.5', '1.0'], factor: '×10^{−6}' });
});

test('the labels of any linear axis, times their shared power, are the values of its ticks', () => {
  const numbers = (min, max) => fc.integer({ min, max });
  fc.assert(
    fc.property(
      numbers(-99999, 99999),
      numbers(1, 99999),
      numbers(-30, 30),
      numbers(3, 7),
      (start, span, power, most) => {
        const { major, labels, factor } = ticksOf(
          {},
          [start * 10 ** power, (start + span) * 10 ** power],
          most,
        );
        const scale = 10 ** Number(/\{(.*)\}/.exec(factor.replace('−', '-'))?.[1] ?? 0);
        const misses = labels.map((label, index) =>
          Math.abs(Number(label.replace('−', '-')) * scale - major[index]),
        );
        expect(Math.max(...misses)).toBeLessThan(1e-6 * span * 10 ** power);
      },
    ),
  );
});

test('thinning keeps the ends and the extremes, in order', () => {
  fc.assert(
    fc.property(fc.array(fc.integer(), { minLength: 1, maxLength: 400, size: 'max' }), (y) => {
      const indices = visibleIndices(
        y.map((_, index) => index),
        y,
        0,
        y.length,
        10,
      );
      const kept = indices.map((index) => y[index]);
      expect(indices.length).toBeLessThanOrEqual(22);
      expect(indices).toEqual([...new Set(indices)].sort((left, right) => left - right));
      expect([indices[0], indices.at(-1), Math.min(...kept), Math.max(...kept)]).toEqual([
        0,
        y.length - 1,
        Math.min(...y),
        Math.max(...y),
      ]);
    }),
  );
});

test('3D pictures are the marginals and the slices through zero', () => {
  const grid = createGrid([8, 12, 16], [1, 2, 3]);
  const f = new Float64Array(grid.count);
  forEachVelocity(grid, ([x, y, z], point) => (f[point] = 5 + x + 2 * y + z ** 3));
  const picture = drawPictures(f, grid.points, grid.halfWidths);
  const corner = (label) =>
    picture[pictureLayout(grid.points).planes.find((plane) => plane.label === label).offset];
  const [x, y, z] = grid.axes.map((axis) => axis[0]);
  expect(corner('∫ f dvz')).toBeCloseTo(6 * (5 + x + 2 * y), 5);
  expect(corner('∫ f dvx')).toBeCloseTo(2 * (5 + 2 * y + z ** 3), 5);
  expect(corner('f at vy = 0')).toBeCloseTo(5 + x + z ** 3, 5);
});

test.each([
  [0.0717, 0.00012, '0.07170 ± 0.00012'],
  [-8.9957e-4, 1.7e-7, '(-8.9957 ± 0.0017)e-4'],
  [101320, 250, '(1.0132 ± 0.0025)e5'],
  [5.524, 0.0996, '5.52 ± 0.10'],
  [-1e-17, 4e-15, '(0.0 ± 4.0)e-15'],
  [0.149999999996, 3.2e-11, '0.15 ± 4e-11'],
])('%d with an error of %d reads %s', (value, error, text) => {
  expect(formatEstimate(value, error)).toBe(text);
});

test('a curved line follows a parabola between its nodes, unless they are marked', () => {
  const x = [0, 0.1, 0.5, 0.6, 1];
  const line = { label: '', x, y: x.map((place) => place ** 2), curved: true };
  const [curve, marked] = withCurves({ lines: [line, { ...line, style: 'points' }] }).lines;
  expect(curve.x.length).toBeGreaterThan(20);
  curve.x.forEach((place, index) => expect(curve.y[index]).toBeCloseTo(place ** 2, 12));
  expect(marked.x).toEqual(x);
});
