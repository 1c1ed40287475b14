/** Pictures of f: the plane itself in 2D; in 3D, three marginals and three slices. A mixture has them for each species in turn. */
import { range } from '../base/arrays';
import { gridOf, hasSurfaces, type ResolvedCase } from '../case/resolved';
import { AXIS_NAMES } from '../phase-space/velocity-grid';
import { speciesOf } from '../physics/gases/mixture';

export interface PlaneView {
  label: string;
  /** The velocity axes that run across and up the picture. */
  axes: [number, number];
  /** Where the plane starts in a cell's picture. It is stored row-major over its two axes. */
  offset: number;
  kind: 'whole' | 'marginal' | 'slice';
}

export interface PictureLayout {
  planes: PlaneView[];
  length: number;
}

const PAIRS: [number, number][] = [
  [0, 1],
  [0, 2],
  [1, 2],
];

export function pictureLayout(points: readonly number[]): PictureLayout {
  if (points.length === 2) {
    return {
      planes: [{ label: 'f', axes: [0, 1], offset: 0, kind: 'whole' }],
      length: points[0] * points[1],
    };
  }
  let length = 0;
  const planes = (['marginal', 'slice'] as const).flatMap((kind) =>
    PAIRS.map((axes): PlaneView => {
      const hidden = `v${AXIS_NAMES[3 - axes[0] - axes[1]]}`;
      const offset = length;
      length += points[axes[0]] * points[axes[1]];
      return { label: kind === 'marginal' ? `∫ f d${hidden}` : `f at ${hidden} = 0`, axes, offset, kind };
    }),
  );
  return { planes, length };
}

/** The cubic through the four middle cell centres, at the middle of the axis. */
export const MIDDLE_WEIGHTS = [-1 / 16, 9 / 16, 9 / 16, -1 / 16];

function drawPlane(
  f: Float64Array,
  points: readonly number[],
  halfWidths: readonly number[],
  plane: PlaneView,
  target: Float32Array,
): void {
  const [first, second] = plane.axes;
  const hidden = 3 - first - second;
  const strides = [points[1] * points[2], points[2], 1];
  const size = points[hidden];
  const slice = plane.kind === 'slice';
  const weights = slice ? MIDDLE_WEIGHTS : new Array<number>(size).fill((2 * halfWidths[hidden]) / size);
  const stride = strides[hidden];
  for (let row = 0, at = plane.offset; row < points[first]; row++) {
    for (let column = 0; column < points[second]; column++) {
      const start = row * strides[first] + column * strides[second] + (slice ? size / 2 - 2 : 0) * stride;
      let total = 0;
      for (let index = 0; index < weights.length; index++)
        total += weights[index] * f[start + index * stride];
      target[at++] = total;
    }
  }
}

/** The pictures of every cell of f, one after another. */
export function drawPictures(
  f: Float64Array,
  points: readonly number[],
  halfWidths: readonly number[],
): Float32Array {
  if (points.length === 2) return new Float32Array(f);
  const { planes, length } = pictureLayout(points);
  const count = points[0] * points[1] * points[2];
  const pictures = new Float32Array((f.length / count) * length);
  for (let cell = 0; cell * count < f.length; cell++) {
    for (const plane of planes) {
      drawPlane(f.subarray(cell * count), points, halfWidths, plane, pictures.subarray(cell * length));
    }
  }
  return pictures;
}

/** That of all the pictures of one cell. */
export const pictureLengthOf = (resolved: ResolvedCase): number =>
  speciesOf(resolved.gas).length * pictureLayout(gridOf(resolved).points).length;

/** A picture for each row of a run's profiles. Solids have no rows, and are the only places where all of f is zero. */
export function picturesOfRun(resolved: ResolvedCase, f: Float64Array): Float32Array {
  const { points, halfWidths, count: velocities } = gridOf(resolved);
  const count = speciesOf(resolved.gas).length * velocities;
  if (!hasSurfaces(resolved)) return drawPictures(f, points, halfWidths);
  const inGas = range(f.length / count)
    .map((node) => f.subarray(node * count, (node + 1) * count))
    .filter((values) => values.some((value) => value !== 0));
  const length = pictureLengthOf(resolved);
  const pictures = new Float32Array(inGas.length * length);
  inGas.forEach((values, row) => pictures.set(drawPictures(values, points, halfWidths), row * length));
  return pictures;
}
