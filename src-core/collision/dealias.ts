import type { BatchOperator } from '../engines/engine';
import { TRANSFORM_SIZES } from '../engines/vector/layout';
import { modeAt, product, range } from '../numerics/arrays';
import { batchArrays, leading, type OperatorContext } from './operator';

/** Any length from 3n/2 up gives the same, exact Galerkin sum. */
export const paddedSize = (size: number): number =>
  TRANSFORM_SIZES.find((candidate) => candidate >= 1.5 * size) ?? 1.5 * size;

/** A mode's place in the coarse and in the padded spectrum, and the part of it that goes there. */
interface Links {
  coarse: Int32Array;
  fine: Int32Array;
  parts: Float64Array;
}

/** A Nyquist mode stands for +n/2 and −n/2, and half of it goes to each. */
function linkModes(points: readonly number[], padded: readonly number[]): Links {
  let links: Links = { coarse: Int32Array.of(0), fine: Int32Array.of(0), parts: Float64Array.of(1) };
  points.forEach((size, axis) => {
    const modes = [...range(size).map((index) => modeAt(index, size)), size / 2];
    const { coarse, fine, parts } = links;
    const length = parts.length * modes.length;
    const before = (link: number): number => Math.floor(link / modes.length);
    const mode = (link: number): number => modes[link % modes.length];
    const place = (starts: Int32Array, count: number): Int32Array =>
      new Int32Array(length).map((_, link) => starts[before(link)] * count + ((mode(link) + count) % count));
    links = {
      coarse: place(coarse, size),
      fine: place(fine, padded[axis]),
      parts: new Float64Array(length).map(
        (_, link) => parts[before(link)] / (2 * Math.abs(mode(link)) === size ? 2 : 1),
      ),
    };
  });
  return links;
}

/** Interpolates f to the padded grid, applies `operator` there, and keeps the modes of the coarse grid. */
export function dealiased(
  operator: BatchOperator,
  padded: readonly number[],
  context: OperatorContext,
): BatchOperator {
  const { grid, engine, arena } = context;
  const fineCount = product(padded);
  const { coarse, fine, parts } = linkModes(grid.points, padded);
  const [coarseTransform, fineTransform] = [engine.createHartley(grid.points), engine.createHartley(padded)];
  const [coarseModes, fineModes] = [arena.own(grid.count), arena.own(fineCount)];
  const [fineSources, fineTargets] = [batchArrays(context, fineCount), batchArrays(context, fineCount)];

  return (sources, targets): void => {
    for (let cell = 0; cell < sources.length; cell++) {
      coarseTransform(sources[cell], coarseModes);
      fineModes.fill(0);
      for (let link = 0; link < parts.length; link++) {
        fineModes[fine[link]] = (parts[link] * coarseModes[coarse[link]]) / grid.count;
      }
      fineTransform(fineModes, fineSources[cell]);
    }
    operator(leading(fineSources, sources.length), fineTargets);
    for (let cell = 0; cell < sources.length; cell++) {
      fineTransform(fineTargets[cell], fineModes);
      coarseModes.fill(0);
      for (let link = 0; link < parts.length; link++)
        coarseModes[coarse[link]] += fineModes[fine[link]] / fineCount;
      coarseTransform(coarseModes, targets[cell]);
    }
  };
}
