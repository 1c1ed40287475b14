import { forEachIndex } from '../../../base/arrays';
import {
  INTEGRANDS,
  type Arithmetic,
  type Integral,
  type Integrand,
  type IntegrandName,
} from '../integrands';

const NUMBERS: Arithmetic<number> = {
  constant: (value) => value,
  add: (left, right) => left + right,
  subtract: (left, right) => left - right,
  multiply: (left, right) => left * right,
  maximum: Math.max,
  squareRoot: Math.sqrt,
  logarithm: Math.log,
};

export function createIntegral(name: IntegrandName, points: readonly number[]): Integral {
  const { results, terms }: Integrand = INTEGRANDS[name];
  const totals = new Float64Array(results);
  return (f, tables) => {
    totals.fill(0);
    forEachIndex([1, ...points].slice(-3), (index, point) => {
      const values = tables.map((table) => table.map((axis, which) => axis[index[which]]));
      terms(NUMBERS, f[point], values).forEach((term, result) => (totals[result] += term));
    });
    return totals;
  };
}
