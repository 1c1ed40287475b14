/** Between the folded f of a run and the whole one that checkpoints and results hold. */
import type { Folding } from '../../phase-space/folding';
import { split } from '../../runtime/threads/arena';
import { fitting } from '../solver';
import type { Register } from './equation';

/** Without symmetries, this is the register's own array. */
export function unfoldRegister({ whole, cells }: Register, folding: Folding): Float64Array {
  if (folding.isWhole) return whole;
  const values = new Float64Array(cells.length * folding.wholeCount);
  split(values, folding.wholeCount).forEach((target, cell) => folding.unfold(cells[cell], target));
  return values;
}

export function restoreRegister({ cells }: Register, folding: Folding, stored?: Float64Array): void {
  const values = fitting(stored, cells.length * folding.wholeCount);
  split(values, folding.wholeCount).forEach((source, cell) => folding.keep(source, cells[cell]));
}
