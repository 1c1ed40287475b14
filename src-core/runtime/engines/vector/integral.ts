import { product } from '../../../base/arrays';
import { split, type Arena } from '../../threads/arena';
import type { MarkedPower } from '../engine';
import { INTEGRANDS, type Integral, type IntegrandName } from '../integrands';
import type { KernelSet } from './layout';
import { VectorTransform } from './vector-transform';

export function createIntegral(
  name: IntegrandName,
  points: readonly number[],
  { lanes, integrate }: KernelSet,
  arena: Arena,
): Integral {
  const { tables: count, results } = INTEGRANDS[name];
  const member = Object.keys(INTEGRANDS).indexOf(name);
  const [outer, middle, inner] = [1, ...points].slice(-3);
  const [starts, length] = [[0, outer, outer + middle], outer + middle + inner];
  const [all, laneSums] = [arena.own(count * length), arena.own(results * lanes)];
  const totals = new Float64Array(results);
  return (f, tables) => {
    tables.forEach((table, index) =>
      table.forEach((axis, which) => all.set(axis, index * length + starts[which])),
    );
    integrate(
      member,
      f.byteOffset,
      all.byteOffset,
      8 * length,
      outer,
      middle,
      inner / lanes,
      laneSums.byteOffset,
    );
    totals.fill(0);
    for (let at = 0; at < laneSums.length; at++) totals[Math.floor(at / lanes)] += laneSums[at];
    return totals;
  };
}

/** Sums the modes where the transform leaves them, one middle block at a time. */
export function createMarkedPower(
  points: readonly number[],
  [outerMarks, middleMarks, innerMarks]: readonly Float64Array[],
  kernels: KernelSet,
  arena: Arena,
): MarkedPower {
  const { lanes } = kernels;
  const transform = new VectorTransform(kernels, points, arena);
  const shape = [innerMarks.length, outerMarks.length, 2 * lanes];
  const integral = createIntegral('marked', shape, kernels, arena);
  const tables = split(middleMarks, lanes).map((marks) => [
    [innerMarks, outerMarks, Float64Array.of(...marks, ...marks)],
  ]);
  return (f) => {
    const spectrum = transform.wholeSpectrum(f) as Float64Array;
    let [all, marked] = [0, 0];
    tables.forEach((table, block) => {
      const sums = integral(spectrum.subarray(block * product(shape)), table);
      all += sums[2];
      marked += sums[3];
    });
    return marked / all;
  };
}
