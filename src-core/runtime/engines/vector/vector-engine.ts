import { ELEMENT_ORDERS } from '../../../base/element';
import type { Arena } from '../../threads/arena';
import type { BatchOperator, Engine, HartleyTransform, SplitOperator } from '../engine';
import { ROW_BLOCK, type KernelSet } from './layout';
import { sharedProductSum, splitProductSum, wholeProductSum } from './product-sum';
import { buildTables } from './tables';
import { VectorTransform } from './vector-transform';

/** An engine on the generated kernels, whatever they were compiled to. `sets` has the widest vectors first. */
export function createVectorEngine(sets: readonly KernelSet[], arena: Arena): Engine {
  const [kernels] = sets;
  const { lanes } = kernels;
  const laneSums = arena.own(lanes);
  const scalars = arena.own(2);
  // An axis of 12 points does not divide into vectors of 8.
  const fitting = (...sizes: number[]): KernelSet =>
    sets.find((set) => sizes.every((size) => size % set.lanes === 0)) ?? kernels;
  const createTransform = (points: readonly number[]): VectorTransform =>
    new VectorTransform(fitting(...points.slice(-2)), points, arena);
  const transforms = new Map<string, VectorTransform>();
  const transformOf = (points: readonly number[]): VectorTransform => {
    const transform = transforms.get(points.join()) ?? createTransform(points);
    transforms.set(points.join(), transform);
    return transform;
  };

  return {
    batchSize: 1,

    createProductSum(sum, share): BatchOperator {
      const transform = transformOf(sum.points);
      const tables = buildTables(sum, transform.lanes, arena, share.size);
      return share.size === 1
        ? wholeProductSum(sum, tables, transform, arena)
        : sharedProductSum(sum, tables, transform, arena, this);
    },

    createSplitSum(sum): SplitOperator {
      const transform = createTransform(sum.points);
      return splitProductSum(sum, buildTables(sum, transform.lanes, arena, 1), transform, arena);
    },

    createHartley(points): HartleyTransform {
      const transform = transformOf(points);
      return (source, target): void => transform.hartley(source, target);
    },

    combine(target, firstWeight, first, secondWeight, second, thirdWeight, third): void {
      kernels.combine(
        target.byteOffset,
        first.byteOffset,
        second.byteOffset,
        third.byteOffset,
        target.length / lanes,
        firstWeight,
        secondWeight,
        thirdWeight,
      );
    },

    addTransport(rate, stencil, speeds, mostRate): void {
      kernels.addTransport(
        rate.byteOffset,
        stencil[0].byteOffset,
        stencil[1].byteOffset,
        stencil[2].byteOffset,
        stencil[3].byteOffset,
        stencil[4].byteOffset,
        speeds.byteOffset,
        rate.length / lanes,
        mostRate,
      );
    },

    multiply(target, left, right, { rows, depth, columns, batches }): void {
      const set = fitting(columns);
      set.multiply(
        target.byteOffset,
        left.byteOffset,
        right.byteOffset,
        rows / ROW_BLOCK,
        depth,
        columns / set.lanes,
        batches,
      );
    },

    sweep({ f, rate, frequency, start, step, order, speed, shift }, passing): void {
      const set = fitting(passing.length);
      scalars[0] = speed;
      scalars[1] = shift;
      set.sweep(
        ELEMENT_ORDERS.indexOf(order),
        f.byteOffset + 8 * start,
        rate.byteOffset + 8 * start,
        frequency.byteOffset + 8 * start,
        8 * step,
        passing.byteOffset,
        scalars.byteOffset,
        passing.length / set.lanes,
      );
    },

    sumNegative(values): number {
      kernels.sumNegative(values.byteOffset, laneSums.byteOffset, values.length / lanes);
      let total = 0;
      for (let lane = 0; lane < lanes; lane++) total += laneSums[lane];
      return total;
    },
  };
}

export const wasmImports = ({ memory }: Arena): WebAssembly.Imports => ({ arena: { memory } });

export const wasmKernels = ({ exports }: WebAssembly.Instance): KernelSet =>
  ({ ...exports, lanes: 2 }) as KernelSet;
