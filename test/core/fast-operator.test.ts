import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dot, range, sum } from '../../src-core/base/arrays';
import { gridOf } from '../../src-core/case/resolved';
import { forEachVelocity } from '../../src-core/phase-space/velocity-grid';
import {
  directionsOf,
  lebedevDirections,
  productDirections,
} from '../../src-core/physics/collisions/operators/directions';
import { LEBEDEV_DEGREES } from '../../src-core/physics/collisions/operators/lebedev';
import { analyse, convolve, integrate, isInBand, keepBand, modesOf, synthesise } from '../support/direct-sum';
import { largest, relativeGap } from '../support/numbers';
import { collide, randomCell, resolve } from '../support/operator';

/** β(l, m) − β(m, m) of the Carleman form, with its radial integrals taken numerically. */
function carlemanWeight(resolved) {
  const { points, halfWidths, dimensions } = gridOf(resolved);
  const { radius, angles } = resolved.method;
  const planar = dimensions === 2;
  const directions = planar
    ? range(angles).map((p) => ({
        direction: [Math.cos((p * Math.PI) / angles), Math.sin((p * Math.PI) / angles)],
        weight: Math.PI / angles,
      }))
    : directionsOf(resolved.method, resolved.gas, 3);
  const line = (s) => 2 * integrate((rho) => rho ** (dimensions - 2) * Math.cos(rho * s), 0, radius);
  const chords = (t) =>
    integrate(
      (angle) => 2 * (radius * Math.cos(angle)) ** 2 * Math.cos(t * radius * Math.sin(angle)),
      -Math.PI / 2,
      Math.PI / 2,
    );
  const factors = modesOf(points).map((mode) => {
    const k = mode.map((part, axis) => (Math.PI * part) / halfWidths[axis]);
    const inside = Number(isInBand(mode, points));
    return {
      along: directions.map(({ direction, weight }) => inside * weight * line(dot(k, direction))),
      across: directions.map(
        ({ direction }) =>
          inside * (planar ? line : chords)(Math.sqrt(Math.abs(dot(k, k) - dot(k, direction) ** 2))),
      ),
    };
  });
  const scale = 2 ** (dimensions - 1) * resolved.gas.constant;
  return (l, m) =>
    scale * (dot(factors[l].along, factors[m].across) - dot(factors[m].along, factors[m].across));
}

describe.each([
  [{ dimensions: 2, points: [8, 12], halfWidth: [5, 6] }, { angles: 6 }],
  [{ dimensions: 2, points: 8, halfWidth: 5 }, { angles: 5 }],
  [{ dimensions: 3, points: 8, halfWidth: [5, 6, 7] }, { degree: 5 }],
])('reference equals the direct sum for %j, %j', (velocity, method) => {
  test('with the products taken on the grid', () => {
    const resolved = resolve({ velocity, method });
    const { points } = gridOf(resolved);
    const f = randomCell(resolved);
    const expected = synthesise(convolve(analyse(f, points), points, carlemanWeight(resolved), true), points);
    expect(relativeGap(collide(resolved, 'reference', f)[0], expected)).toBeLessThan(1e-11);
  });

  test('and, with dealias, the Galerkin sum', () => {
    const resolved = resolve({ velocity, method: { ...method, dealias: true } });
    const { points } = gridOf(resolved);
    const spectrum = keepBand(analyse(randomCell(resolved), points), points);
    const rate = collide(resolved, 'reference', synthesise(spectrum, points))[0];
    const expected = convolve(spectrum, points, carlemanWeight(resolved), false);
    expect(relativeGap(keepBand(analyse(rate, points), points).flat(), expected.flat())).toBeLessThan(1e-11);
  });
});

test('Q has no mass, and with conserve no momentum or energy either', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(2, 3),
      fc.boolean(),
      fc.boolean(),
      fc.nat(),
      (dimensions, conserve, dealias, seed) => {
        const resolved = resolve({
          velocity: { dimensions, points: 12, halfWidth: 5 },
          method: { conserve, dealias, angles: 4 },
        });
        const [rate] = collide(resolved, 'wasm', randomCell(resolved, seed));
        const totals = [0, 0, 0, 0, 0];
        forEachVelocity(gridOf(resolved), (v, point) =>
          [1, dot(v, v) / 25, ...v].forEach((weight, at) => (totals[at] += weight * rate[point])),
        );
        expect(largest(conserve ? totals : [totals[0]]) / sum(rate.map(Math.abs))).toBeLessThan(1e-13);
      },
    ),
    { numRuns: 20 },
  );
});

test('direction rules integrate x⁴ and x²y² over the half sphere', () => {
  for (const rule of [
    ...LEBEDEV_DEGREES.map(lebedevDirections),
    productDirections(4),
    productDirections(7),
  ]) {
    const mean = (value) =>
      sum(rule.map(({ direction, weight }) => weight * value(...direction))) / (2 * Math.PI);
    expect(mean(() => 1)).toBeCloseTo(1, 13);
    expect(mean((x) => x ** 4)).toBeCloseTo(1 / 5, 13);
    expect(mean((x, _y, z) => (x * z) ** 2)).toBeCloseTo(1 / 15, 13);
  }
  expect([15, 17, 23].map((degree) => lebedevDirections(degree).length)).toEqual([43, 55, 97]);
});
