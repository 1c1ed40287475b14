/** How the results of one species are judged: against its own size, however little of it there is, and only where it is. */
import { mapValues } from '../../base/arrays';
import type { Measurements } from '../../phase-space/moments';
import { ABSENT } from '../species-fields';
import type { Reading } from './reading';

/** The field and the species, counted from 1, of a column such as `temperature_2`. */
export function speciesColumnOf(column: string): { field: string; species: string } | undefined {
  const [, field, species] = /^(number|fraction|velocity_[xyz]|temperature)_(\d)$/.exec(column) ?? [];
  return field ? { field, species } : undefined;
}

const isAmount = (field: string): boolean => field === 'number' || field === 'fraction';

/**
 * Values, or gaps, on the cells of a solution. A species' velocity and temperature count in full where it has its mean
 * fraction, and in proportion where it has less. The same holds at a probe.
 */
export function byPresence(reading: Reading, { fields, values }: Reading): Reading {
  const presenceOf = (column: string, fractionAt: (name: string) => number | undefined): number => {
    const own = speciesColumnOf(column);
    if (!own || isAmount(own.field)) return 1;
    const name = `fraction_${own.species}`;
    return Math.max(0, Math.min(1, (fractionAt(name) ?? Infinity) / Math.max(ABSENT, values[name])));
  };
  return {
    shape: reading.shape,
    values: mapValues(reading.values, (value, name) => {
      const [, probe, column] = /^(probe_\d+_)(.*)/.exec(name) ?? [];
      return probe ? value * presenceOf(column, (fraction) => values[probe + fraction]) : value;
    }),
    fields: mapValues(reading.fields, (field, name) =>
      speciesColumnOf(name)
        ? field.map((value, cell) => value * presenceOf(name, (fraction) => fields[fraction][cell]))
        : field,
    ),
  };
}

/**
 * How far each species is from the rest of the gas: its amounts from those in the `first` row, and its temperature from that of the
 * gas. The disturbance of the whole gas does not show that of a trace.
 */
export function departuresOf(reading: Reading, first: Measurements): Reading {
  const { values, fields } = reading;
  const departure = (column: string, value: number, temperature: number): number => {
    const own = speciesColumnOf(column);
    if (!own) return 0;
    return value - (isAmount(own.field) ? first[column] : own.field === 'temperature' ? temperature : value);
  };
  const departures = {
    shape: reading.shape,
    values: mapValues(values, (value, name) => {
      const [, probe = '', column] = /^(probe_\d+_)?(.*)/.exec(name) ?? [];
      return departure(column, value, values[`${probe}temperature`]);
    }),
    fields: mapValues(fields, (field, name) =>
      field.map((value, cell) => departure(name, value, fields.temperature[cell])),
    ),
  };
  return byPresence(departures, reading);
}
