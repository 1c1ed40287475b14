import { mapValues } from '../../base/arrays';
import type { Measurements } from '../../phase-space/moments';
import type { Problem } from '../../physics/problem';
import { fieldReader } from '../columns';
import { fieldColumns } from '../profiles';

/** A solution at one time: its row of the series, and its fields in cells of a given shape. */
export interface Reading {
  values: Measurements;
  fields: Record<string, Float64Array>;
  shape: readonly number[];
}

/** The pressure hides the viscous part of a normal stress, so that is judged as a difference. */
export const NORMAL_STRESS = 'stress_xx − stress_yy';

export function readingOf(
  values: Measurements,
  fields: Reading['fields'],
  shape: readonly number[],
): Reading {
  const { stress_xx: along, stress_yy: across } = fields;
  return {
    values: { ...values, [NORMAL_STRESS]: values.stress_xx - values.stress_yy },
    fields: along ? { ...fields, [NORMAL_STRESS]: along.map((value, cell) => value - across[cell]) } : fields,
    shape,
  };
}

export function readingOfSample(
  { values, cells = [] }: { values: Measurements; cells?: readonly Measurements[] },
  { velocities, mesh, gas }: Problem,
): Reading {
  const names = cells.length > 0 ? fieldColumns(velocities.dimensions, gas) : [];
  return readingOf(
    values,
    Object.fromEntries(names.map((name) => [name, Float64Array.from(cells, fieldReader(name))])),
    mesh.cells,
  );
}

const PROFILE = 'the profile of ';

export const profileOf = (column: string): string => PROFILE + column;

/** A probe's value is judged as its field is. */
export const columnOfResult = (name: string): string => name.replace(PROFILE, '').replace(/^probe_\d+_/, '');

/** One number for each result: the values as they are, and a summary of each field. */
export const byResult = (
  { values, fields }: Reading,
  summarise: (field: Float64Array) => number,
): Measurements => ({
  ...values,
  ...Object.fromEntries(
    Object.entries(mapValues(fields, summarise)).map(([name, value]) => [profileOf(name), value]),
  ),
});
