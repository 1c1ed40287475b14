import { ModelTable } from '../base/schema/model-table';
import { DEVICE_QUANTITIES } from './device-quantities';
import type { Diagnostic, Quantity, Subject } from './diagnostic';
import * as models from './models';
import { SPECIES_QUANTITIES } from './species-fields';

export const DIAGNOSTICS = new ModelTable<Diagnostic>(models);

export const diagnosticsFor = (subject: Subject): Diagnostic[] =>
  DIAGNOSTICS.all.filter((diagnostic) => diagnostic.columns(subject).length > 0);

const QUANTITIES: readonly Quantity[] = [
  { pattern: /^t$/, unit: 's' },
  { pattern: /^([xy]|shock_thickness)$/, unit: 'm' },
  { pattern: /^temperature_(parallel|transverse)$/, label: 'T_{$1}', unit: 'K' },
  ...DIAGNOSTICS.all.flatMap(({ quantities }) => quantities),
  ...SPECIES_QUANTITIES,
  ...DEVICE_QUANTITIES,
];

const quantityNamed = (column: string): Quantity | undefined =>
  QUANTITIES.find(({ pattern }) => pattern.test(column));

/** In SI. A mean, a probe's value or an error has the unit of its column. */
export const unitOf = (column: string): string | undefined =>
  quantityNamed(column.replace(/^(mean|probe_\d+)_|_(stderr|error)$/g, ''))?.unit;

export function labelOf(column: string): string {
  const { pattern, label } = quantityNamed(column) ?? {};
  return pattern && label ? column.replace(pattern, label) : column.replaceAll('_', ' ');
}

/** What a solver's value is divided by for users: its temperatures are kT/m. */
export const divisorOf = (column: string, gasConstant: number): number =>
  unitOf(column) === 'K' ? gasConstant : 1;
