import type { Arena } from '../../threads/arena';
import { INTEGRANDS, type Integral, type IntegrandName } from '../integrands';
import type { KernelSet } from './layout';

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
