/** What the settings of a Tecplot zone say about the order of its values. */
import { product, range } from '../../../base/arrays';
import { quote } from '../../../base/errors';
import { LIMITS } from '../../../base/limits';
import { fail, type Remarks } from './block';
import type { Zone } from './tecplot-records';

export const describe = ({ line }: Zone): string => `the zone on line ${line}`;

export function countIn(zone: Zone, ...keys: string[]): number | undefined {
  const key = keys.find((each) => zone.settings.has(each));
  const text = key && zone.settings.get(key);
  if (text === undefined) return undefined;
  if (!/^0*[1-9]\d{0,8}$/.test(text))
    fail(`${describe(zone)} has ${key} = ${quote(text)}. Give a count of points.`);
  return Number(text);
}

/** The variables of a list such as "1,3-5", counted from 0. */
function variablesIn(list: string): number[] {
  return [...list.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)].flatMap(([, from, to = from]) =>
    range(Math.min(Number(to), LIMITS.columns)).slice(Number(from) - 1),
  );
}

/** What a setting such as ([1-2]=1, [4]) gives each variable that it lists. */
export const listedIn = (setting = ''): Map<number, string> =>
  new Map(
    [...setting.matchAll(/\[([^[\]]*)\](?:\s*=\s*(\w+))?/g)].flatMap(([, list, value = '']) =>
      variablesIn(list).map((variable) => [variable, value.toUpperCase()] as const),
    ),
  );

export function centredIn({ settings }: Zone): Set<number> {
  const setting = settings.get('VARLOCATION') ?? '';
  const places = setting.includes('[')
    ? listedIn(setting)
    : (setting.toUpperCase().match(/\w+/g) ?? []).entries();
  return new Set([...places].filter(([, place]) => place === 'CELLCENTERED').map(([variable]) => variable));
}

/** For each variable that is not written again, the zone that has it, counted from 0. */
export function sharedIn({ settings }: Zone, index: number): Map<number, number> {
  const listed = [...listedIn(settings.get('VARSHARELIST'))];
  return new Map([
    ...variablesIn(settings.get('D') ?? '').map((variable) => [variable, index - 1] as const),
    ...listed.map(([variable, zone]) => [variable, (Number(zone) || index) - 1] as const),
  ]);
}

/** A zone that does not say how it is packed shows it by where its lines end. */
export function isPackedByBlock(
  zone: Zone,
  width: number,
  points: number | undefined,
  remarks: Remarks,
): boolean {
  const stated = zone.settings.get('DATAPACKING') ?? zone.settings.get('F') ?? '';
  // Values in cells are always packed by block.
  if (centredIn(zone).size > 0) return true;
  if (/^(FE)?(POINT|BLOCK)$/i.test(stated)) return /BLOCK/i.test(stated);
  let total = 0;
  const ends = new Set(zone.lines.map(({ cells }) => (total += cells.length)));
  if (points === undefined || width === 0 || points * width > total) return false;
  const breaksEvery = (step: number, times: number): boolean =>
    range(times).every((index) => ends.has((index + 1) * step));
  const [byPoint, byBlock] = [breaksEvery(width, points), breaksEvery(points, width)];
  if (byPoint && (!byBlock || zone.lines[0].cells.length === width)) return false;
  if (byPoint === byBlock)
    fail(
      `${describe(zone)} does not say how it is packed. Add DATAPACKING=POINT or DATAPACKING=BLOCK to it.`,
    );
  remarks.add('the zone does not say how it is packed. Its lines show that it is by block.', zone.line);
  return true;
}

export interface Shape {
  /** Finite elements, and not an ordered grid. */
  isMesh: boolean;
  /** The points of a grid along I, J and K. */
  sizes: number[];
  points?: number;
  cells: number;
}

export function shapeOf(zone: Zone): Shape {
  const kind = zone.settings.get('ZONETYPE') ?? zone.settings.get('F') ?? '';
  if (/^FE/i.test(kind) || zone.settings.has('E')) {
    const [points, cells = 0] = [countIn(zone, 'N', 'NODES', 'I'), countIn(zone, 'E', 'ELEMENTS', 'J')];
    return { isMesh: true, sizes: [], points, cells };
  }
  const sizes = ['I', 'J', 'K'].flatMap((key) => countIn(zone, key) ?? []);
  const cells = product(sizes.map((size) => size - 1 || 1));
  return { isMesh: false, sizes, points: sizes.length > 0 ? product(sizes) : undefined, cells };
}
