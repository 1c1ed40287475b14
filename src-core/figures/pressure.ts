import type { ResolvedCase } from '../case/resolved';
import { gasConstantOf, particleMassOf } from '../case/units';
import { speciesColumns } from '../diagnostics/species-fields';

/** p = nkT, from the columns of a run. A mixture has no one gas constant, so its molecules are counted. */
export function pressureFrom(
  resolved: ResolvedCase,
  read: (name: string) => Float64Array | undefined,
): Float64Array | undefined {
  const isMixture = resolved.gas.mixture !== undefined;
  const amounts = (isMixture ? speciesColumns(resolved, ['number']) : ['density']).map((name) => read(name));
  const factor = gasConstantOf(resolved) * (isMixture ? particleMassOf(resolved) : 1);
  return read('temperature')?.map(
    (temperature, row) =>
      amounts.reduce((total, amount) => total + (amount?.[row] ?? NaN), 0) * factor * temperature,
  );
}
