import { range } from '../../../base/arrays';
import { INTEGRANDS, type Integrand } from '../integrands';
import { SIGNATURES } from '../vector/layout';
import { defineKernel, plus, times, type Integer, type Kernel, type Program, type Vector } from './language';

/** With |s| < 0.172, so many terms of the series reach rounding. */
const SERIES_TERMS = 11;

/** Writes x as 2ᵉ m, with m within a factor √2 of 1. Then log m = 2 artanh s, with s = (m − 1)/(m + 1). */
function logarithm(kernel: Kernel, value: Vector): Vector {
  const { add, subtract, multiply, divide, constant } = kernel;
  const root = constant(Math.SQRT2);
  const raised = multiply(value, root);
  const mantissa = kernel.mantissa(raised);
  const s = divide(subtract(mantissa, root), add(mantissa, root));
  const square = multiply(s, s);
  const series = range(SERIES_TERMS)
    .map((term) => constant(2 / (2 * term + 1)))
    .reduceRight((rest, coefficient) => add(coefficient, multiply(square, rest)));
  return add(multiply(kernel.exponent(raised), constant(Math.LN2)), multiply(s, series));
}

/** Each table is its three axes end to end, and `tableStep` bytes long. The sums are left in their lanes. */
function defineIntegral(program: Program, name: string, { tables, results, terms }: Integrand): void {
  const integers = SIGNATURES.integrate.integers.filter((operand) => operand !== 'member');
  defineKernel(program, { name: `${name}Integral`, family: 'integral', integers }, (kernel, operands) => {
    const { outerSize, middleSize, blocks } = operands;
    const { vectorBytes } = kernel;
    const arithmetic = { ...kernel, logarithm: (value: Vector): Vector => logarithm(kernel, value) };
    const places = (index: Integer): Integer[] =>
      range(tables).map((table) => plus(operands.tables, times(operands.tableStep, table), times(index, 8)));
    const sums = range(results).map(() => kernel.constant(0));
    kernel.loop(outerSize, (outer) => {
      const outers = places(outer).map((place) => kernel.broadcast(place));
      kernel.loop(middleSize, (middle) => {
        const middles = places(plus(outerSize, middle)).map((place) => kernel.broadcast(place));
        const row = kernel.hold(
          plus(operands.f, times(plus(times(outer, middleSize), middle), blocks, vectorBytes)),
        );
        kernel.loop(blocks, (block) => {
          const values = places(plus(outerSize, middleSize, times(block, kernel.lanes))).map(
            (place, table) => [outers[table], middles[table], kernel.load(place)],
          );
          terms(arithmetic, kernel.load(plus(row, times(block, vectorBytes))), values).forEach(
            (term, result) => kernel.assign(sums[result], kernel.add(sums[result], term)),
          );
        });
      });
    });
    sums.forEach((total, result) => kernel.store(plus(operands.totals, result * vectorBytes), total));
  });
}

export function defineIntegralKernels(program: Program): void {
  for (const [name, integrand] of Object.entries(INTEGRANDS)) defineIntegral(program, name, integrand);
  defineKernel(program, { name: 'integrate', exported: true, ...SIGNATURES.integrate }, (kernel, operands) =>
    kernel.dispatch(
      'integral',
      operands.member,
      ...SIGNATURES.integrate.integers.slice(1).map((name) => operands[name]),
    ),
  );
}
