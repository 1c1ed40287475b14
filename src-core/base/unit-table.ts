/** The units that a number may carry. */

interface Kind {
  name: string;
  /** The size in SI of each unit that messages list. */
  usual: Record<string, number>;
  others?: Record<string, number>;
}

const ATMOSPHERE = 101325;
const TORR = ATMOSPHERE / 760;
const INCH = 0.0254;
const POUND_FORCE = 0.45359237 * 9.80665;

/** By SI unit, as fields name it. */
const KINDS = {
  m: {
    name: 'a length',
    usual: { nm: 1e-9, um: 1e-6, mm: 1e-3, cm: 1e-2, m: 1, km: 1e3 },
    others: { micron: 1e-6, microns: 1e-6, dm: 0.1, in: INCH, inch: INCH, ft: 12 * INCH },
  },
  s: {
    name: 'a time',
    usual: { ps: 1e-12, ns: 1e-9, us: 1e-6, ms: 1e-3, s: 1, min: 60, h: 3600 },
    others: { usec: 1e-6, msec: 1e-3, sec: 1, hr: 3600 },
  },
  Pa: {
    name: 'a pressure',
    usual: {
      ...{ mPa: 1e-3, Pa: 1, hPa: 100, kPa: 1e3, MPa: 1e6, ubar: 0.1, mbar: 100, bar: 1e5 },
      ...{ atm: ATMOSPHERE, mTorr: TORR / 1000, Torr: TORR, psi: POUND_FORCE / INCH ** 2 },
    },
    others: { uPa: 1e-6, 'N/m2': 1, torr: TORR, mtorr: TORR / 1000, mmHg: 133.322387415 },
  },
  K: { name: 'a temperature', usual: { K: 1, degC: 1, degF: 5 / 9 }, others: { mK: 1e-3, kelvin: 1 } },
  'm/s': {
    name: 'a speed',
    usual: { 'mm/s': 1e-3, 'cm/s': 1e-2, 'm/s': 1, 'km/s': 1e3, 'km/h': 1 / 3.6 },
    others: { 'um/s': 1e-6, 'm/sec': 1 },
  },
  'm/s²': {
    name: 'an acceleration',
    usual: { 'cm/s2': 1e-2, 'm/s2': 1, 'km/s2': 1e3 },
    others: { 'mm/s2': 1e-3, 'm/s/s': 1 },
  },
  kg: {
    name: 'a mass',
    usual: { u: 1.6605390666e-27, kg: 1 },
    others: { amu: 1.6605390666e-27, Da: 1.6605390666e-27, g: 1e-3 },
  },
  'kg/m³': {
    name: 'a mass density',
    usual: { 'mg/m3': 1e-6, 'g/m3': 1e-3, 'kg/m3': 1, 'g/cm3': 1e3 },
    others: { 'g/cc': 1e3, 'g/L': 1, 'g/l': 1 },
  },
  '1/m³': {
    name: 'a number density',
    usual: { '1/m3': 1, '1/cm3': 1e6 },
    others: { '1/mm3': 1e9, '1/cc': 1e6 },
  },
  '1/s': {
    name: 'a rate',
    usual: { '1/s': 1, '1/ms': 1e3, '1/us': 1e6 },
    others: { '1/ns': 1e9, '1/min': 1 / 60, '1/h': 1 / 3600, '1/sec': 1, Hz: 1, kHz: 1e3, MHz: 1e6 },
  },
  '1/m': {
    name: 'an inverse length',
    usual: { '1/m': 1, '1/cm': 100, '1/mm': 1e3, '1/um': 1e6 },
    others: { '1/km': 1e-3, '1/nm': 1e9 },
  },
} satisfies Record<string, Kind>;

export type SiUnit = keyof typeof KINDS;

/** A number in this unit is (number + offset) · size in SI. */
export interface Unit {
  symbol: string;
  si: SiUnit;
  size: number;
  offset: number;
}

const OFFSETS: Record<string, number> = { degC: 273.15, degF: 459.67 };

const UNITS = new Map<string, Unit>(
  (Object.entries(KINDS) as [SiUnit, Kind][]).flatMap(([si, { usual, others }]) =>
    Object.entries({ ...usual, ...others }).map(
      ([symbol, size]) => [symbol, { symbol, si, size, offset: OFFSETS[symbol] ?? 0 }] as const,
    ),
  ),
);

/** As the table spells it: "kg·m⁻³" is kg/m3, "µm" is um, and "°C" is degC. */
function symbolOf(spelling: string): string {
  const plain = spelling
    .replace(/[º˚]/g, '°')
    .normalize('NFKC')
    .replaceAll('μ', 'u')
    .replace(/[−–]/g, '-')
    .replace(/\*\*|[\^{}()]/g, '')
    .replace(/[\s*·⋅.]+/g, ' ')
    .replace(/ ?\/ ?/g, '/')
    .replace(/^\//, '1/')
    .replace(/^(?:°|deg)? ?([CF])$/, 'deg$1')
    .replace(/^(?:°|deg) ?K$/, 'K');
  const [, above = '1', below, power] = /^(?:(\w+) )?([a-z]+)-([123])$/.exec(plain) ?? [];
  return below ? `${above}/${below}${power === '1' ? '' : power}` : plain;
}

export const findUnit = (spelling: string): Unit | undefined => UNITS.get(symbolOf(spelling));

/** Such as "a length". */
export const kindName = (si: SiUnit): string => KINDS[si].name;

export const usualSymbols = (si: SiUnit): string[] => Object.keys(KINDS[si].usual);
