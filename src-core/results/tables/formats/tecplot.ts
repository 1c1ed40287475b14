/** Tecplot's text form: ordered and finite-element zones, packed by point or by block. */
import { range, sum } from '../../../base/arrays';
import { LIMITS } from '../../../base/limits';
import { counted, fail, type Block, type Remarks } from './block';
import { readCell } from './cells';
import { centredIn, countIn, describe, isPackedByBlock, listedIn, shapeOf, sharedIn } from './tecplot-layout';
import { readZones, type Zone } from './tecplot-records';

export const isTecplot = (head: string): boolean =>
  /^[ \t]*(?:TITLE *=.*)?VARIABLES *=\s*[^\s\d]|^[ \t]*ZONE[ \t,]+(?:[TIJNF]|NODES|DATAPACKING|ZONETYPE) *=/im.test(
    head,
  );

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

/** Where each line is a row, the lines are believed before the zone's own count. */
function countPoints(zone: Zone, width: number, byBlock: boolean, remarks: Remarks): number {
  const { isMesh, points } = shapeOf(zone);
  const odd = zone.lines.find(({ cells }) => cells.length !== width);
  if (!odd && !byBlock && !isMesh) {
    if (points !== undefined && points !== zone.lines.length)
      remarks.add(
        `the zone announces ${counted(points, 'point')} but has ${zone.lines.length}, which were read.`,
        zone.line,
      );
    return zone.lines.length;
  }
  if (points !== undefined) return points;
  if (byBlock || !odd)
    fail(`${describe(zone)} does not say how many points it has. Add their count to it, as I=….`);
  fail(
    `line ${odd.line} has ${counted(odd.cells.length, 'value')} for ${counted(width, 'variable')}. Correct it, or give the zone its count of points, as I=….`,
  );
}

const hasFaces = ({ settings }: Zone): boolean =>
  /POLY/i.test(settings.get('ZONETYPE') ?? '') || Number(settings.get('FACENEIGHBORCONNECTIONS')) > 0;

/** Only a mesh has more after its values: the same count of nodes for each element. */
function mayFollowValues(zone: Zone, rest: string[]): boolean {
  const { isMesh, cells } = shapeOf(zone);
  if (rest.length === 0) return true;
  return (
    isMesh && (hasFaces(zone) || (rest.length % cells === 0 && rest.every((node) => /^\d+$/.test(node))))
  );
}

function readZone(zone: Zone, earlier: ReadZone[], remarks: Remarks): ReadZone {
  const values = zone.lines.flatMap(({ cells }) => cells);
  const { isMesh, sizes, points: stated, cells: cellCount } = shapeOf(zone);
  const [centred, shared] = [centredIn(zone), sharedIn(zone, earlier.length)];
  const passive = listedIn(zone.settings.get('PASSIVEVARLIST'));
  const guessed = stated && !isMesh ? Math.ceil(values.length / stated) : (zone.lines[0]?.cells.length ?? 0);
  const all = range(zone.variables.length || guessed + shared.size);
  if (all.length > LIMITS.columns)
    fail(
      `${describe(zone)} has ${all.length} variables, past the limit of ${LIMITS.columns}. Check its counts.`,
    );
  const written = all.filter((variable) => !shared.has(variable) && !passive.has(variable));
  const byBlock = isPackedByBlock(zone, written.length, stated, remarks);
  const points = countPoints(zone, written.length, byBlock, remarks);
  const lengths = written.map((variable) => (centred.has(variable) ? cellCount : points));
  const needed = sum(lengths);
  if (values.length < needed || !mayFollowValues(zone, values.slice(needed)))
    fail(
      `${describe(zone)} has ${counted(values.length, 'value')}, where ${counted(points, 'point')} of ${counted(written.length, 'variable')} need ${needed}${isMesh ? ' before the elements' : ''}. Check its counts, and that the file is whole.`,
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
  const { isMesh, sizes } = shapeOf(zone);
  const perElement = connections.length / count;
  if (isMesh && (!Number.isInteger(perElement) || perElement < 2 || hasFaces(zone)))
    fail(`${describe(zone)} has values in cells whose corners cannot be read. Write them at the nodes.`);
  const cells = isMesh
    ? range(count).map((cell) =>
        [...new Set(connections.slice(cell * perElement, (cell + 1) * perElement))].map(
          (node) => Number(node) - 1,
        ),
      )
    : cornersOf(sizes);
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
