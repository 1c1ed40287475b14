import type { ResolvedCase } from '../case/resolved';
import { typicalGasConstantOf } from '../case/units';
import { speciesColumns } from '../diagnostics/species-fields';
import { columnOf, type Table } from '../results/tables/table';
import { extentOf } from './ranges';

/** The least height of a chart of a steady field. A field that is constant would otherwise show only its error. */
export function leastSpanOf(profiles: Table, resolved: ResolvedCase, name: string): number {
  if (!resolved.steady) return 0;
  const extent = (column: string): [number, number] => extentOf([columnOf(profiles, column) ?? []]) ?? [0, 0];
  if (name.startsWith('velocity_')) {
    const [coldest, hottest] = extent('temperature');
    return (
      resolved.accuracy * Math.sqrt(typicalGasConstantOf(resolved) * hottest) * (1 - coldest / hottest) || 0
    );
  }
  // A channel's gradients drive only what is odd in vy.
  const mayBeConstant = resolved.space?.gradient
    ? ['density', 'temperature', ...speciesColumns(resolved, ['number', 'fraction', 'temperature'])]
    : ['heat_flux_x', 'stress_xy'];
  const [least, most] = extent(name);
  const size = Math.abs(most);
  return mayBeConstant.includes(name) && most - least < resolved.accuracy * size ? size / 10 : 0;
}
