/** What the sketches of a line and of a rectangle share: the words and arrows of their parts. */
import { parsePath, valueAt, type Draft } from '../base/paths';
import { AMOUNT_KEYS } from '../physics/gases/state';
import { hasSurfaces } from './resolved';
import type { Case } from './schema';
import { describeValue } from './value-text';
import { describeKey } from './wording';

export interface SketchPart {
  title: string;
  /** The field that a click on it edits. */
  key: string;
  /** Such as "T = 300 K". */
  values: string[];
  /** The direction in which it moves or pushes, if that has a part in the plane. */
  arrow?: [number, number];
}

export interface SketchDrive extends SketchPart {
  symbol: string;
  /** 1 if it pushes along z, out of the page, −1 if into it, and otherwise 0. */
  depth: number;
}

export const arrowOf = ([x = 0, y = 0]: readonly number[]): SketchPart['arrow'] =>
  x || y ? [x, y] : undefined;

export function setting(flow: Case, key: string, symbol = describeKey(flow as Draft, key).symbol): string[] {
  const value = valueAt(flow, parsePath(key));
  const isNone = value === undefined || (Array.isArray(value) && value.every((item) => item === 0));
  return isNone ? [] : [`${symbol} = ${describeValue(flow as Draft, key, value).replace(/(?<!e)-/g, '−')}`];
}

export const stateValues = (flow: Case, key: string): string[] =>
  [...AMOUNT_KEYS, 'temperature', 'velocity', 'fractions', 'accommodation'].flatMap((name) =>
    setting(flow, `${key}.${name}`),
  );

export const amountKey = (flow: Case, key: string): string =>
  `${key}.${AMOUNT_KEYS.find((name) => valueAt(flow, [...parsePath(key), name]) !== undefined) ?? 'density'}`;

export function drivesOf(flow: Case): SketchDrive[] {
  const drive = (
    title: string,
    symbol: string,
    key: string,
    arrow: readonly number[],
    name?: string,
  ): SketchDrive[] =>
    arrow.some(Boolean)
      ? [
          {
            title,
            symbol,
            key,
            values: setting(flow, key, name),
            arrow: arrowOf(arrow),
            depth: Math.sign(arrow[2] ?? 0),
          },
        ]
      : [];
  const { force = [], gradient: { pressure = 0, temperature = 0 } = {} } = flow.space ?? {};
  // A channel runs along y, and a duct along z.
  const [axis, along]: [string, number[]] = hasSurfaces(flow) ? ['z', [0, 0]] : ['y', [0]];
  return [
    ...drive('Body force', 'a', 'space.force', force),
    // The gas flows down a gradient of pressure, and creeps up one of temperature.
    ...drive('Falling pressure', '−∇p', 'space.gradient.pressure', [...along, -pressure], `d ln p/d${axis}`),
    ...drive(
      'Rising temperature',
      '∇T',
      'space.gradient.temperature',
      [...along, temperature],
      `d ln T/d${axis}`,
    ),
  ];
}
