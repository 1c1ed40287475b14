/** Tecplot's text form: ordered and finite-element zones, packed by point or by block. */
import { product, range, sum } from '../../../base/arrays';
import { quote } from '../../../base/errors';
import { LIMITS } from '../../../base/limits';
import { counted, fail, type Block, type Remarks } from './block';
import { readCell } from './cells';
import { readZones, type Zone } from './tecplot-records';

export const isTecplot = (head: string): boolean =>
  /^[ \t]*(?:TITLE *=.*)?VARIABLES *=\s*[^\s\d]|^[ \t]*ZONE[ \t,]+(?:[TIJNF]|NODES|DATAPACKING|ZONETYPE) *=/im.test(
    head,
  );

const describe = ({ line }: Zone): string => `the zone on line ${line}`;

function countIn(zone: Zone, ...keys: string[]): number | undefined {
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
const listedIn = (setting = ''): Map<number, string> =>
  new Map(
    [...setting.matchAll(/\[([^[\]]*)\](?:\s*=\s*(\w+))?/g)].flatMap(([, list, value = '']) =>
      variablesIn(list).map((variable) => [variable, value.toUpperCase()] as const),
    ),
  );

function centredIn({ settings }: Zone): Set<number> {
  const setting = settings.get('VARLOCATION') ?? '';
  const places = setting.includes('[')
    ? listedIn(setting)
    : (setting.toUpperCase().match(/\w+/g) ?? []).entries();
  return new Set([...places].filter(([, place]) => place === 'CELLCENTERED').map(([variable]) => variable));
}

/** For each variable that is not written again, the zone that has it, counted from 0. */
function sharedIn({ settings }: Zone, index: number): Map<number, number> {
  const listed = [...listedIn(settings.get('VARSHARELIST'))];
  return new Map([
    ...variablesIn(settings.get('D') ?? '').map((variable) => [variable, index - 1] as const),
    ...listed.map(([variable, zone]) => [variable, (Number(zone) || index) - 1] as const),
  ]);
}

/** A zone that does not say how it is packed shows it by where its lines end. */
function isPackedByBlock(zone: Zone, width: number, points: number | undefined, remarks: Remarks): boolean {
  const stated = zone.settings.get('DATAPACKING') ?? zone.settings.get('F') ?? '';
  // Values in cells are always packed by block.
  if (centredIn(zone).size > 0) return true;
  if (/^(FE)?(POINT|BLOCK)$/i.test(stated)) return /BLOCK/i.test(stated);
  let total = 0;
  const ends = new Set(zone.lines.map(({ cells }) => (total += cells.length)));
  if (points === undefined || points * width > total) return false;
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

/** The nodes of each cell of an ordered zone. */
function cornersOf(sizes: number[]): number[][] {
  let stride = 1;
  let cells = [[0]];
  for (const size of sizes.filter((each) => each > 1)) {
    const [step, before] = [stride, cells];
    cells = range(size - 1).flatMap((at) =>
      before.map((corners) => corners.flatMap((node) => [node + at * step, node + (at + 1) * step])),
    );
    stride *= size;
  }
  return cells;
}

interface ReadZone {
  columns: string[][];
  /** The nodes of each element, one element after another, counted from 1. */
  connections: string[];
}

function readZone(zone: Zone, earlier: ReadZone[], remarks: Remarks): ReadZone {
  const values = zone.lines.flatMap(({ cells }) => cells);
  const isMesh =
    /^FE/i.test(zone.settings.get('ZONETYPE') ?? zone.settings.get('F') ?? '') || zone.settings.has('E');
  const sizes = ['I', 'J', 'K'].flatMap((key) => countIn(zone, key) ?? []);
  const stated = isMesh ? countIn(zone, 'N', 'NODES', 'I') : sizes.length > 0 ? product(sizes) : undefined;
  const cellCount = isMesh
    ? (countIn(zone, 'E', 'ELEMENTS', 'J') ?? 0)
    : product(sizes.map((size) => size - 1 || 1));
  const [centred, shared] = [centredIn(zone), sharedIn(zone, earlier.length)];
  const passive = listedIn(zone.settings.get('PASSIVEVARLIST'));
  const guessed = stated && !isMesh ? Math.ceil(values.length / stated) : (zone.lines[0]?.cells.length ?? 0);
  const all = range(zone.variables.length || guessed + shared.size);
  const written = all.filter((variable) => !shared.has(variable) && !passive.has(variable));
  const byBlock = isPackedByBlock(zone, written.length, stated, remarks);
  const hasRows = !byBlock && !isMesh && zone.lines.every(({ cells }) => cells.length === written.length);
  if (stated === undefined && !hasRows) {
    const odd = zone.lines.find(({ cells }) => cells.length !== written.length);
    if (byBlock || !odd)
      fail(`${describe(zone)} does not say how many points it has. Add their count to it, as I=….`);
    fail(
      `line ${odd.line} has ${counted(odd.cells.length, 'value')} for ${counted(written.length, 'variable')}. Correct it, or give the zone its count of points, as I=….`,
    );
  }
  const points = hasRows || stated === undefined ? zone.lines.length : stated;
  if (stated !== undefined && points !== stated)
    remarks.add(
      `the zone announces ${counted(stated, 'point')} but has ${points}, which were read.`,
      zone.line,
    );
  const lengths = written.map((variable) => (centred.has(variable) ? cellCount : points));
  const needed = sum(lengths);
  if (values.length < needed || (values.length > needed && !isMesh))
    fail(
      `${describe(zone)} has ${counted(values.length, 'value')}, where ${counted(points, 'point')} of ${counted(written.length, 'variable')} need ${needed}. Check its counts, and that the file is whole.`,
    );
  const columns = all.map((variable): string[] => {
    const [place, source] = [written.indexOf(variable), shared.get(variable)];
    if (source !== undefined)
      return (
        earlier[source]?.columns[variable] ??
        fail(`${describe(zone)} shares a variable that no zone before it has. Correct its VARSHARELIST.`)
      );
    if (place < 0) return [];
    const start = sum(lengths.slice(0, place));
    return byBlock
      ? values.slice(start, start + lengths[place])
      : range(points).map((point) => values[point * written.length + place]);
  });
  const lender = earlier[(countIn(zone, 'CONNECTIVITYSHAREZONE') ?? earlier.length) - 1];
  const connections = values.length > needed ? values.slice(needed) : (lender?.connections ?? []);
  if (isMesh)
    remarks.add('the zone is a mesh. Its values were read, and its elements were left out.', zone.line);
  else if (sizes.filter((size) => size > 1).length > 1)
    remarks.add(`the zone is a grid of ${sizes.join(' × ')} points, with I changing fastest.`, zone.line);
  return { columns, connections };
}

/** A row needs all its values at one place, so those at the nodes are averaged over each cell. */
function atCentres(zone: Zone, { columns, connections }: ReadZone, remarks: Remarks): string[][] {
  const centred = centredIn(zone);
  const count = columns.find((values, variable) => centred.has(variable) && values.length > 0)?.length;
  if (count === undefined) return columns;
  const isMesh = ['E', 'ELEMENTS'].some((key) => zone.settings.has(key));
  const perElement = connections.length / count;
  if (
    isMesh &&
    (!Number.isInteger(perElement) || perElement < 2 || /POLY/i.test(zone.settings.get('ZONETYPE') ?? ''))
  )
    fail(`${describe(zone)} has values in cells whose corners cannot be read. Write them at the nodes.`);
  const cells = isMesh
    ? range(count).map((cell) =>
        [...new Set(connections.slice(cell * perElement, (cell + 1) * perElement))].map(
          (node) => Number(node) - 1,
        ),
      )
    : cornersOf(['I', 'J', 'K'].map((key) => countIn(zone, key) ?? 1));
  remarks.add(
    'the zone has values at the centres of its cells, so those at the nodes were averaged to there.',
    zone.line,
  );
  return columns.map((values, variable) => {
    if (centred.has(variable) || values.length === 0) return values;
    const numbers = values.map((value) => readCell(value, '.', zone.line, remarks) ?? NaN);
    return cells.map((corners) => String(sum(corners.map((node) => numbers[node])) / corners.length));
  });
}

export function readTecplot(texts: string[], remarks: Remarks): Block[] {
  const earlier: ReadZone[] = [];
  return readZones(texts, remarks).map((zone, index): Block => {
    earlier.push(readZone(zone, earlier, remarks));
    const columns = atCentres(zone, earlier[index], remarks);
    const [length = 0, other] = new Set(columns.map((values) => values.length).filter(Boolean));
    if (other) fail(`${describe(zone)} shares a variable with a zone of another size. Correct its counts.`);
    const time = zone.settings.get('SOLUTIONTIME');
    const lineOf = (row: number): number => (zone.lines.length === length ? zone.lines[row].line : zone.line);
    return {
      title: zone.settings.get('T') || (time ? `t = ${Number(time)}` : `zone ${index + 1}`),
      names: columns.map((_, variable) => zone.variables[variable] ?? ''),
      rows: range(length).map((row) => ({
        line: lineOf(row),
        cells: columns.map((values) => values[row] ?? ''),
      })),
    };
  });
}
