import type { Measurements } from './columns';

/** The sums behind the relative errors, which can be added up over cells. */
export const ERROR_PARTS: readonly string[] = ['missL1', 'missL2', 'missMax', 'sizeL1', 'sizeL2', 'sizeMax'];

export function errorParts(f: Float64Array, exact: Float64Array): Measurements {
  let [missL1, missL2, missMax, sizeL1, sizeL2, sizeMax] = [0, 0, 0, 0, 0, 0];
  for (let point = 0; point < f.length; point++) {
    const miss = Math.abs(f[point] - exact[point]);
    const size = Math.abs(exact[point]);
    missL1 += miss;
    missL2 += miss * miss;
    sizeL1 += size;
    sizeL2 += size * size;
    if (miss > missMax) missMax = miss;
    if (size > sizeMax) sizeMax = size;
  }
  return { missL1, missL2, missMax, sizeL1, sizeL2, sizeMax };
}

export function relativeErrors(cells: readonly Measurements[]): Measurements {
  const total = (name: string): number => cells.reduce((sum, cell) => sum + cell[name], 0);
  const largest = (name: string): number => cells.reduce((most, cell) => Math.max(most, cell[name]), 0);
  return {
    error_l1: total('missL1') / total('sizeL1'),
    error_l2: Math.sqrt(total('missL2') / total('sizeL2')),
    error_max: largest('missMax') / largest('sizeMax'),
  };
}
