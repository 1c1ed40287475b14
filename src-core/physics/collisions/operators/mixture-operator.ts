/** Q of a mixture on an even grid. A cell holds its species end to end. */
import { repeat } from '../../../base/arrays';
import type { BatchOperator, MixtureSum } from '../../../runtime/engines/engine';
import { split } from '../../../runtime/threads/arena';
import { Equilibrium } from '../../gases/equilibrium';
import type { Gas } from '../../gases/gas';
import { hasUnlikeMasses, speciesOf } from '../../gases/mixture';
import type { OperatorContext } from './context';

export function mixtureOperator(
  sum: MixtureSum,
  gas: Gas,
  { conserve, equilibrium: balance }: { conserve: boolean; equilibrium?: 'local' | 'global' },
  { grid, engine, arena, totals }: OperatorContext,
): BatchOperator {
  const arrays = (): Float64Array[] => speciesOf(gas).map(() => arena.own(grid.count));
  const [frequencies, maxwellians, residues] = [arrays(), arrays(), arrays()];
  const equilibrium = new Equilibrium(gas, repeat(grid, frequencies.length));
  const collide = (f: readonly Float64Array[], rates: readonly Float64Array[]): void => {
    sum(f, rates, frequencies);
    rates.forEach((rate, species) => {
      const [own, frequency] = [f[species], frequencies[species]];
      for (let point = 0; point < rate.length; point++) rate[point] -= frequency[point] * own[point];
    });
  };
  const findResidues = (): void => {
    equilibrium.fill(maxwellians);
    collide(maxwellians, residues);
  };
  if (balance === 'global') {
    equilibrium.set(totals());
    findResidues();
  }
  // The products of unlike masses keep each species' number only to their tolerance.
  const isProjected = conserve || hasUnlikeMasses(gas);

  return (sources, targets) =>
    sources.forEach((source, cell) => {
      const [f, rates] = [split(source, grid.count), split(targets[cell], grid.count)];
      collide(f, rates);
      if (isProjected || balance === 'local') equilibrium.fit(f);
      if (balance === 'local') findResidues();
      if (balance)
        rates.forEach((rate, species) => engine.combine(rate, 1, rate, -1, residues[species], 0, rate));
      if (isProjected) equilibrium.conserve(rates, !conserve);
    });
}
