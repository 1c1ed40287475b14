/** What the species of a mixture are called. */
import { formatNumber } from '../base/number-format';
import { readInUnit } from '../base/quantity-text';
import type { Gas } from '../physics/gases/gas';
import type { Constituent } from '../physics/gases/mixture';

export type Mixture = Pick<Gas, 'mixture'>;

/** In kg and m: the units in which people think of molecules. */
export const MOLECULAR_UNITS = {
  mass: { symbol: 'u', size: readInUnit('1 u', 'kg') },
  diameter: { symbol: 'nm', size: 1e-9 },
} as const;

/** Inside a sentence: "helium", or "species 2". `index` counts from 0. */
export function nameOfSpecies({ mixture = [] }: Mixture, index: number): string {
  const name = mixture[index]?.species;
  return name && mixture.filter(({ species }) => species === name).length === 1
    ? name
    : `species ${index + 1}`;
}

export const describeMass = (mass: number, isSi: boolean): string =>
  isSi ? `${formatNumber(mass / MOLECULAR_UNITS.mass.size, 4)} u` : formatNumber(mass, 4);

/** Beside a symbol that has its number already: "helium", or "mass 4". */
export const markOfSpecies = ({ species, mass }: Constituent, isSi: boolean): string =>
  species ?? `mass ${describeMass(mass, isSi)}`;

const OF_SPECIES =
  /^(.*(?:number|fraction|fraction_spread|separation|shock_lag|temperature|velocity_[xyz]))_([1-9])$|^(.+)_species_(\d)$/;

/** A column or a result of one species, as its quantity and that species, counted from 0. */
export function splitSpecies(column: string): { quantity: string; index: number } | undefined {
  const [quantity, count] = OF_SPECIES.exec(column)?.slice(1).filter(Boolean) ?? [];
  return quantity ? { quantity, index: Number(count) - 1 } : undefined;
}

/** The species of some runs, if they are the same in all. A sweep may change them. */
export function sharedMixtureOf(cases: readonly { gas: Mixture }[]): Mixture {
  const marks = cases.map(({ gas }) => gas.mixture?.map(({ species, mass }) => species ?? mass).join());
  return new Set(marks).size === 1 ? cases[0].gas : {};
}
