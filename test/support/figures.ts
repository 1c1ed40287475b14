/** The figures of docs/validation.md. Each is asserted and noted in one call, and `npm run figures` prints the notes. */
import assert from 'node:assert';
import { appendFileSync } from 'node:fs';

function written(value) {
  const isPlain = value === 0 || (Math.abs(value) >= 0.01 && Math.abs(value) < 1e5);
  return isPlain ? String(Number(value.toPrecision(5))) : Number(value.toPrecision(3)).toExponential();
}

/** A value with its departure from another. */
export const beside = (measured, expected) =>
  `${written(measured)} (${measured / expected < 1 ? '' : '+'}${(100 * (measured / expected - 1)).toPrecision(2)}%)`;

export function note(figure, measured, held = 'measured only') {
  const line = { figure, measured: typeof measured === 'number' ? written(measured) : measured, held };
  if (process.env.BOLTZMANN_FIGURES)
    appendFileSync(process.env.BOLTZMANN_FIGURES, `${JSON.stringify(line)}\n`);
}

function hold(figure, measured, bound, holds) {
  note(figure, measured, holds ? bound : `FAILS: ${bound}`);
  assert(holds, `${figure} is ${measured}, and must be ${bound}`);
}

export const holdBelow = (figure, measured, bound) =>
  hold(figure, measured, `below ${written(bound)}`, measured < bound);

export const holdAbove = (figure, measured, bound) =>
  hold(figure, measured, `above ${written(bound)}`, measured > bound);

export const holdNear = (figure, measured, expected, gap) =>
  hold(figure, measured, `${written(expected)} ± ${written(gap)}`, Math.abs(measured - expected) < gap);

export const holdWithin = (figure, measured, expected, share) =>
  hold(
    figure,
    beside(measured, expected),
    `within ${written(100 * share)}% of ${written(expected)}`,
    Math.abs(measured / expected - 1) < share,
  );
