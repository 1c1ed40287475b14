/** Reflections and swaps of the axes of velocity, and their combinations. */
import { product, range, sum } from '../base/arrays';
import { AXIS_NAMES, type VelocityGrid } from './velocity-grid';

/** Takes v to the vector whose i-th component is signs[i] · v[axes[i]]. */
export interface Symmetry {
  axes: readonly number[];
  signs: readonly number[];
}

export const imageOf = ({ axes, signs }: Symmetry, vector: readonly number[]): number[] =>
  axes.map((from, axis) => signs[axis] * vector[from]);

const movedAxes = ({ axes, signs }: Symmetry): number[] =>
  range(axes.length).filter((axis) => axes[axis] !== axis || signs[axis] < 0);

/** The axis that a symmetry reflects, if it does no more; otherwise −1. */
export const mirroredAxis = (symmetry: Symmetry): number =>
  movedAxes(symmetry).length === 1 ? movedAxes(symmetry)[0] : -1;

const keyOf = (symmetry: Symmetry): string => imageOf(symmetry, [1, 2, 3]).join();

/** All but the identity, the simplest first. They leave the first `fixed` axes as they are. */
export function allSymmetries(dimensions: number, fixed = 0): Symmetry[] {
  const orders = dimensions === 2 ? ['01', '10'] : ['012', '021', '102', '210', '120', '201'];
  const complexity = (symmetry: Symmetry): number => 4 * movedAxes(symmetry).length - sum(symmetry.signs) / 2;
  return orders
    .flatMap((order) =>
      range(2 ** dimensions).map((bits) => ({
        axes: [...order].map(Number),
        signs: range(dimensions).map((axis) => ((bits >> axis) & 1 ? -1 : 1)),
      })),
    )
    .filter((symmetry) => movedAxes(symmetry)[0] >= fixed)
    .sort((left, right) => complexity(left) - complexity(right));
}

export const keepsVector = (symmetry: Symmetry, vector: readonly number[]): boolean =>
  imageOf(symmetry, vector).every((part, axis) => part === vector[axis]);

export const keepsGrid = ({ axes }: Symmetry, { points, halfWidths }: VelocityGrid): boolean =>
  axes.every((from, axis) => points[from] === points[axis] && halfWidths[from] === halfWidths[axis]);

/** The keys of all that some symmetries make together. */
function closure(generators: readonly Symmetry[]): Set<string> {
  const found = new Map(generators.map((each) => [keyOf(each), each]));
  for (const first of found.values()) {
    for (const { axes, signs } of generators) {
      const both = {
        axes: axes.map((from) => first.axes[from]),
        signs: axes.map((from, axis) => signs[axis] * first.signs[from]),
      };
      if (!found.has(keyOf(both))) found.set(keyOf(both), both);
    }
  }
  return new Set(found.keys());
}

/** A few of the candidates that pass a test, which make all the others that do. Those are not tested. */
export function generatorsAmong(
  candidates: readonly Symmetry[],
  holds: (symmetry: Symmetry) => boolean = () => true,
): Symmetry[] {
  const generators: Symmetry[] = [];
  let made = new Set<string>();
  for (const candidate of candidates) {
    if (made.has(keyOf(candidate)) || !holds(candidate)) continue;
    generators.push(candidate);
    made = closure(generators);
  }
  return generators;
}

function imageOfPoint(symmetry: Symmetry, { points }: VelocityGrid, point: number): number {
  const centred = points.map(
    (size, axis) => (Math.floor(point / product(points.slice(axis + 1))) % size) - (size - 1) / 2,
  );
  return imageOf(symmetry, centred).reduce(
    (flat, place, axis) => flat * points[axis] + place + (points[axis] - 1) / 2,
    0,
  );
}

/** For each point of a uniform grid, the index of its image. */
export function imagePoints({ axes, signs }: Symmetry, { points, count }: VelocityGrid): Int32Array {
  const [sizes, skipped] = [[1, ...points].slice(-3), 3 - points.length];
  const strides = [sizes[1] * sizes[2], sizes[2], 1].slice(skipped);
  const steps = [0, 0, 0];
  axes.forEach((from, axis) => (steps[skipped + from] = signs[axis] * strides[axis]));
  const corner = sum(signs.map((sign, axis) => (sign < 0 ? (points[axis] - 1) * strides[axis] : 0)));
  const images = new Int32Array(count);
  for (let slab = 0, point = 0; slab < sizes[0]; slab++) {
    for (let row = 0; row < sizes[1]; row++) {
      const start = corner + slab * steps[0] + row * steps[1];
      for (let column = 0; column < sizes[2]; column++) images[point++] = start + column * steps[2];
    }
  }
  return images;
}

/** What rounding may do to a formula that is symmetric: a share of each value, and of the largest. */
const [OWN_ROUNDING, PEAK_ROUNDING] = [1e-14, 1e-15];

/** Those of the candidates that leave f as it is, to rounding. */
export function symmetriesOfValues(
  candidates: readonly Symmetry[],
  grid: VelocityGrid,
  f: Float64Array,
): Symmetry[] {
  let highest = 0;
  for (let point = 0; point < f.length; point++)
    if (Math.abs(f[point]) > Math.abs(f[highest])) highest = point;
  const peak = Math.abs(f[highest]);
  const holds = (symmetry: Symmetry): boolean => {
    // Most candidates already fail at the peak.
    if (Math.abs(f[imageOfPoint(symmetry, grid, highest)] - f[highest]) > 2 * OWN_ROUNDING * peak)
      return false;
    const images = imagePoints(symmetry, grid);
    for (let point = 0; point < f.length; point++) {
      const allowed = OWN_ROUNDING * Math.abs(f[point]) + PEAK_ROUNDING * peak;
      if (!(Math.abs(f[point] - f[images[point]]) <= allowed)) return false;
    }
    return true;
  };
  const made = closure(generatorsAmong(candidates, holds));
  return candidates.filter((candidate) => made.has(keyOf(candidate)));
}

/** Such as "vz → −vz" or "vy ↔ vz". */
export function describeSymmetry(symmetry: Symmetry): string {
  const { axes, signs } = symmetry;
  const moved = movedAxes(symmetry);
  const before = moved.map((axis) => `v${AXIS_NAMES[axis]}`);
  const after = moved.map((axis) => `${signs[axis] < 0 ? '−' : ''}v${AXIS_NAMES[axes[axis]]}`);
  if (moved.length === 1) return `${before[0]} → ${after[0]}`;
  const isSwap = moved.length === 2 && axes[moved[0]] === moved[1] && signs[moved[0]] === signs[moved[1]];
  return isSwap ? `${before[0]} ↔ ${after[0]}` : `(${before.join(', ')}) → (${after.join(', ')})`;
}
