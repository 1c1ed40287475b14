/** A convergence study refines one setting at a time, and sees which refinement moves the results most. */
import { finerPoints } from '../analysis/advice';
import type { Changes } from '../case/paths';
import type { ResolvedCase } from '../case/resolved';
import { LEBEDEV_DEGREES } from '../collision/lebedev';
import { formatNumber } from '../formats/numbers';
import { columnOf, type Table } from '../formats/table';
import type { Cell, TextTable } from '../formats/text-table';
import { significant } from '../numerics/rounding';
import { Schedule } from '../plan/schedule';
import { InputError } from '../problems';
import type { StudyPoint } from './manifest';
import type { PointResult } from './outcomes';

const scaled = (value: number | number[], factor: number): number | number[] =>
  typeof value === 'number'
    ? significant(value * factor, 12)
    : value.map((each) => significant(each * factor, 12));

function finerDirections(
  { angles, degree }: ResolvedCase['method'],
  dimensions: number,
): Changes | undefined {
  // In 2D, an odd M has the same products as 2M.
  if (angles !== undefined)
    return {
      'method.angles': Math.min(
        256,
        dimensions === 2 ? angles * (2 + 2 * (angles % 2)) : Math.ceil(1.5 * angles),
      ),
    };
  const next = LEBEDEV_DEGREES.find((other) => other >= (degree ?? Infinity) + 4);
  return next === undefined ? undefined : { 'method.degree': next };
}

/** The changes apply to the resolved case, so that nothing else moves with them. */
export function convergencePoints({ velocity, method, time, space, initial }: ResolvedCase): StudyPoint[] {
  if (method.type === 'monte-carlo') {
    throw new InputError(
      'method.type',
      'Monte Carlo has no grid to refine. Its standard errors give its accuracy; raise method.runs to shrink them.',
    );
  }
  const halfStep = { 'time.step': new Schedule(time).interval(1).step / 2 };
  const points: StudyPoint[] = [
    { label: 'as given', changes: {} },
    { label: 'time.step', changes: halfStep, against: 0 },
  ];
  const directions = finerDirections(method, velocity.dimensions);
  if (directions) points.push({ label: Object.keys(directions)[0], changes: directions, against: 0 });
  // A stored array fixes the grid.
  if (initial.type === 'file') return points;
  const finer = finerPoints(velocity.points, velocity.dimensions);
  if (finer) {
    // The wider box keeps the spacing. It holds faster particles, so it takes the half step, as do the finer cells.
    const [before, after] = [velocity.points, finer].map((sizes) => [sizes].flat());
    const halfWidth = scaled(velocity.halfWidth, Math.min(...after.map((size, axis) => size / before[axis])));
    const wider = {
      ...halfStep,
      'velocity.points': finer,
      'velocity.halfWidth': halfWidth,
      'method.radius': null,
    };
    points.push({ label: 'velocity.points', changes: { 'velocity.points': finer }, against: 0 });
    points.push({ label: 'velocity.halfWidth', changes: wider, against: 1 });
  }
  if (space)
    points.push({
      label: 'space.cells',
      changes: { ...halfStep, 'space.cells': scaled(space.cells, 2) },
      against: 1,
    });
  return points;
}

/** The largest relative change in the temperature, stress, heat flux, fourth moment and entropy, and where it is. */
function largestChange(before: Table, after: Table): [number, string] {
  const size = (name: string): number =>
    columnOf(before, name)?.reduce((most, value) => Math.max(most, Math.abs(value)), 0) ?? 0;
  const pressure = size('mass') * size('temperature');
  // Stress and heat flux may be zero throughout, and H has an arbitrary offset.
  const scaleOf = (name: string): number | undefined =>
    ({
      temperature: size(name),
      moment_4: size(name),
      H: size('mass'),
      stress: pressure,
      heat: pressure * Math.sqrt(size('temperature')),
    })[name.replace(/^(stress|heat)_.*/, '$1')];
  let largest: [number, string] = [0, ''];
  for (const name of before.columns) {
    const [scale, first, second] = [scaleOf(name), columnOf(before, name), columnOf(after, name)];
    if (!scale || !first || !second) continue;
    for (let row = 0; row < Math.min(first.length, second.length); row++) {
      const change = Math.abs(second[row] - first[row]) / scale;
      if (change > largest[0]) largest = [change, name];
    }
  }
  return largest;
}

export function convergenceReport(
  points: readonly StudyPoint[],
  resultOf: (index: number) => PointResult,
): { table: TextTable; verdict: string } {
  const finished = (index: number): Table | undefined =>
    resultOf(index)?.summary?.status === 'completed' ? resultOf(index)?.series : undefined;
  const rows = points.flatMap(({ label, changes, against }, index): Cell[][] => {
    if (against === undefined) return [];
    const [before, after] = [finished(against), finished(index)];
    const value = [changes[label]].flat().map((each) => formatNumber(Number(each), 4));
    return [
      [
        label,
        value.length === 1 ? Number(changes[label]) : value.join(' × '),
        ...(before && after ? largestChange(before, after) : [undefined, undefined]),
      ],
    ];
  });
  const table = { columns: ['setting', 'refined to', 'relative change', 'largest in'], rows };
  if (rows.some((row) => row[2] === undefined))
    return { table, verdict: 'There is no verdict until every run has completed.' };
  const [first, second] = [...rows].sort((left, right) => Number(right[2]) - Number(left[2]));
  const change = (row: Cell[]): string => formatNumber(Number(row[2]), 2);
  const next = second ? ` Next is ${second[0]}, with ${change(second)}.` : '';
  return {
    table,
    verdict: `${first[0]} limits the accuracy: refining it changes ${first[3] || 'the results'} by a share of ${change(first)}.${next}`,
  };
}
