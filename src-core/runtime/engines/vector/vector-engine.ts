import type { Arena } from '../../threads/arena';
import type { BatchOperator, Engine, HartleyTransform } from '../engine';
import type { KernelSet } from './layout';
import { sharedProductSum, wholeProductSum } from './product-sum';
import { buildTables } from './tables';
import { VectorTransform } from './vector-transform';

/** An engine on the generated kernels, whatever they were compiled to. `sets` has the widest vectors first. */
export function createVectorEngine(sets: readonly KernelSet[], arena: Arena): Engine {
  const [kernels] = sets;
  const { lanes } = kernels;
  const laneSums = arena.own(lanes);
  const transforms = new Map<string, VectorTransform>();
  const transformOf = (points: readonly number[]): VectorTransform => {
    // An axis of 12 points does not divide into vectors of 8.
    const fitting = sets.find((set) => points.slice(-2).every((size) => size % set.lanes === 0)) ?? kernels;
    const transform = transforms.get(points.join()) ?? new VectorTransform(fitting, points, arena);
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
