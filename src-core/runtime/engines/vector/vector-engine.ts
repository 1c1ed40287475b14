import { ELEMENT_ORDERS, PLANE_ORDERS } from '../../../base/element';
import type { Arena } from '../../threads/arena';
import type { BatchOperator, Engine, HartleyTransform, MixtureSum } from '../engine';
import { createIntegral, createMarkedPower } from './integral';
import { ROW_BLOCK, SINGLES_PREFIX, type KernelSet } from './layout';
import { mixtureSum } from './mixture-sum';
import { fitting, Sums } from './sums';
import { VectorTransform } from './vector-transform';

/** An engine on the generated kernels, whatever they were compiled to. `sets` has the widest vectors first. */
export function createVectorEngine(sets: readonly KernelSet[], arena: Arena): Engine {
  const [kernels] = sets;
  const { lanes } = kernels;
  const laneSums = arena.own(2 * lanes);
  const scalars = arena.own(2);
  const sums = new Sums(sets, arena);
  const sumOfLanes = (vector: number): number => {
    let total = 0;
    for (let lane = 0; lane < lanes; lane++) total += laneSums[vector * lanes + lane];
    return total;
  };

  return {
    batchSize: 1,

    createProductSum(sum, share, centre): BatchOperator {
      return sums.productSum(sum, share, centre, this);
    },

    createSplitSum: (sum, centre) => sums.splitSum(sum, centre),

    createMixtureSum(pairs, share): MixtureSum {
      return mixtureSum(pairs, share, fitting(sets, pairs[0][0].points.slice(-2)), { arena, engine: this });
    },

    createHartley(points): HartleyTransform {
      const transform = new VectorTransform(fitting(sets, points.slice(-2)), points, arena);
      return (source, target): void => transform.hartley(source, target);
    },

    createIntegral: (name, points) => createIntegral(name, points, fitting(sets, points.slice(-1)), arena),

    createMarkedPower: (points, marks) =>
      createMarkedPower(points, marks, fitting(sets, points.slice(-2)), arena),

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

    advanceTransport(stage, stencil, speeds, mostRate): void {
      const { target, first, start, slope, firstWeight, centreWeight, rateWeight, age } = stage;
      const addresses = [target, first, start, slope, ...stencil, speeds].map(({ byteOffset }) => byteOffset);
      kernels.advanceTransport(
        ...addresses,
        target.length / lanes,
        mostRate,
        firstWeight,
        centreWeight,
        rateWeight,
        age,
      );
    },

    addEndTransport(rate, face, row, speeds, mostRate): void {
      const addresses = [rate, face, ...row, speeds].map(({ byteOffset }) => byteOffset);
      kernels.addEndTransport(...addresses, rate.length / lanes, mostRate);
    },

    extrapolateToEnd(...arrays): number {
      const addresses = arrays.map(({ byteOffset }) => byteOffset);
      kernels.extrapolateToEnd(...addresses, arrays[0].length / lanes, laneSums.byteOffset);
      return sumOfLanes(0);
    },

    multiply(target, left, right, { rows, depth, columns, batches }): void {
      const set = fitting(sets, [columns]);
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
      const set = fitting(sets, [passing.length]);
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

    sweepRectangle({ order, source, target, frequency, speeds, signs, widths, passing }): void {
      const set = fitting(sets, [frequency.length]);
      const step = frequency.byteLength;
      // The kernel starts at the upwind corner.
      const firstX = signs[0] > 0 ? 0 : (order - 1) * step;
      const firstY = signs[1] > 0 ? 0 : (order - 1) * step;
      scalars[0] = 1 / widths[0];
      scalars[1] = 1 / widths[1];
      set.sweepRectangle(
        PLANE_ORDERS.indexOf(order),
        source.byteOffset + order * firstX + firstY,
        target.byteOffset + order * firstX + firstY,
        signs[0] * step,
        signs[1] * step,
        frequency.byteOffset,
        speeds[0].byteOffset,
        speeds[1].byteOffset,
        passing[0].byteOffset + firstY,
        passing[1].byteOffset + firstX,
        scalars.byteOffset,
        frequency.length / set.lanes,
      );
    },

    sumOfSizes(weights, values, from): number {
      const addresses = [values, from ?? values, weights, laneSums].map(({ byteOffset }) => byteOffset);
      kernels.sumOfSizes(...addresses, values.length / lanes, from ? 1 : 0);
      return sumOfLanes(0);
    },

    sumNegative(values): number {
      kernels.sumNegative(values.byteOffset, laneSums.byteOffset, values.length / lanes);
      return sumOfLanes(0);
    },

    sumPairs(block, total): void {
      const { spectrum, rowStep } = block;
      kernels.sumPairs(
        spectrum.byteOffset + 8 * block.first,
        8 * block.shift,
        4 * spectrum.length,
        block.weights.byteOffset,
        block.planes,
        block.rows,
        block.sides,
        Math.ceil(block.columns / lanes),
        8 * block.planeStep,
        8 * rowStep,
        8 * rowStep * block.lastRow,
        8 * block.weightStep,
        laneSums.byteOffset,
      );
      total[0] = sumOfLanes(0);
      total[1] = sumOfLanes(1);
    },
  };
}

export const wasmImports = ({ memory }: Arena): WebAssembly.Imports => ({ arena: { memory } });

export function wasmKernels({ exports }: WebAssembly.Instance): KernelSet {
  const singles = Object.entries(exports)
    .filter(([name]) => name.startsWith(SINGLES_PREFIX))
    .map(([name, kernel]) => [name.slice(SINGLES_PREFIX.length), kernel]);
  return { ...exports, lanes: 2, singles: { ...Object.fromEntries(singles), lanes: 4 } } as KernelSet;
}
