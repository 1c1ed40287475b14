import { ModelTable } from '../base/schema/model-table';
import type { Diagnostic, Quantity, Subject } from './diagnostic';
import * as models from './models';

export const DIAGNOSTICS = new ModelTable<Diagnostic>(models);

export const diagnosticsFor = (subject: Subject): Diagnostic[] =>
  DIAGNOSTICS.all.filter((diagnostic) => diagnostic.columns(subject).length > 0);

const QUANTITIES: readonly Quantity[] = [
  { pattern: /^t$/, unit: 's' },
  { pattern: /^[xy]$/, unit: 'm' },
  ...DIAGNOSTICS.all.flatMap(({ quantities }) => quantities),
];

const quantityNamed = (column: string): Quantity | undefined =>
  QUANTITIES.find(({ pattern }) => pattern.test(column));

/** In SI. A standard error has the unit of its column. */
export const unitOf = (column: string): string | undefined =>
  quantityNamed(column.replace(/_stderr$/, ''))?.unit;

export function labelOf(column: string): string {
  const { pattern, label } = quantityNamed(column) ?? {};
  return pattern && label ? column.replace(pattern, label) : column.replaceAll('_', ' ');
}

/** Undefined for a column whose changes say nothing of accuracy. */
export const scaleOf = (column: string, sizeOf: (column: string) => number): number | undefined =>
  quantityNamed(column)?.scale?.(sizeOf, column);

/** What a solver's value is divided by for users: its temperatures are kT/m. */
export const divisorOf = (column: string, gasConstant: number): number =>
  unitOf(column) === 'K' ? gasConstant : 1;
