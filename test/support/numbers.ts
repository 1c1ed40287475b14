import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import Papa from 'papaparse';
import { holdBelow } from './figures';

/** A Lehmer generator: enough for test data, and the same everywhere. */
export function randomNumbers(seed) {
  let state = (Math.abs(seed) % 2147483646) + 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

export const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

export const largestGap = (actual, expected) =>
  largest(Array.from(expected, (value, index) => actual[index] - value));

/** The largest difference, as a share of the largest expected value. */
export const relativeGap = (actual, expected) => largestGap(actual, expected) / largest(expected);

export function expectWithin(actual, expected, share) {
  expect(Math.abs(actual / expected - 1), `${actual} against ${expected}`).toBeLessThan(share);
}

/** Columns by name, read without the product's own code. */
export function readColumns(path) {
  const [header, ...rows] = Papa.parse(readFileSync(path, 'utf8').trim(), { delimiter: ',' }).data;
  return Object.fromEntries(
    header.map((name, index) => [
      name,
      rows.map((row) => (isNaN(row[index]) ? row[index] : Number(row[index]))),
    ]),
  );
}

export const reference = (name) => readColumns(`test/fixtures/reference/${name}.csv`);

const TOLERANCES = { t: 1e-12, mass: 1e-8, moment_5: 1e-2, moment_6: 1e-2, moment_8: 5e-2 };

/** Each column within its share of its largest size; a column of zeros below 1e-4. */
export function expectReferenceSeries(result, name) {
  const shares = Object.entries(reference(name)).map(([column, expected]) => {
    const allowed = largest(expected) < 1e-9 ? 1e-4 : (TOLERANCES[column] ?? 1e-3) * largest(expected);
    expect(result.column(column)).toHaveLength(expected.length);
    return { column, share: largestGap(result.column(column), expected) / allowed };
  });
  const worst = shares.reduce((most, next) => (next.share > most.share || isNaN(next.share) ? next : most));
  const { type } = result.plan.case.method;
  holdBelow(
    `Independent solver, ${name}, ${type}: gap over tolerance, worst in ${worst.column}`,
    worst.share,
    1,
  );
}
