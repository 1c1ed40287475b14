/** A convergence study refines one setting at a time, and sees which refinement moves the results most. */
import { formatNumber } from '../../base/number-format';
import { approachOf } from '../../case/approaches';
import { problemOf } from '../../case/assembly';
import { meshOf, type ResolvedCase } from '../../case/resolved';
import { measurementsOf } from '../../diagnostics/columns';
import { gapsBetween, meanOf } from '../../diagnostics/comparison/gaps';
import { byResult, readingOf, type Reading } from '../../diagnostics/comparison/reading';
import { largestSoFar, sizesOf, yardstickOf, type Yardstick } from '../../diagnostics/comparison/sizes';
import { byPresence } from '../../diagnostics/comparison/species-sizes';
import { fieldColumns } from '../../diagnostics/profiles';
import type { Measurements } from '../../phase-space/moments';
import { frameOf, frameTimes } from '../../results/frames';
import type { RunResult } from '../../results/result-files';
import { columnOf, rowsOf } from '../../results/tables/table';
import type { Cell, TextTable } from '../../results/tables/text-table';
import type { StudyPoint } from './manifest';

export const convergencePoints = (resolved: ResolvedCase): StudyPoint[] => approachOf(resolved).refinements();

/** A run of the study, with its case. */
export interface StudiedRun {
  case: ResolvedCase;
  result: RunResult;
}

/** Changes far below this say nothing, being rounding. */
const LEAST_CHANGE = 1e-4;

/** A run at each of its times. The window keeps profiles only at some. */
function readingsOf({
  result: { series, profiles },
  case: resolved,
}: StudiedRun): Map<number, () => Reading> {
  const frames = new Map(frameTimes(profiles).map((time, frame) => [time, frame]));
  const read = (row: number, frame?: number): Reading =>
    readingOf(
      measurementsOf(series.columns, rowsOf(series, row, row + 1)),
      frame === undefined
        ? {}
        : Object.fromEntries(
            fieldColumns(resolved.velocity.dimensions, resolved.gas).map((name) => [
              name,
              frameOf(profiles, name, frame),
            ]),
          ),
      meshOf(resolved).cells,
    );
  return new Map(
    Array.from(columnOf(series, 't') ?? [], (time, row) => [
      time,
      (): Reading => read(row, frames.get(time)),
    ]),
  );
}

/** The noise floor of a relative entropy goes with the disturbance, and the entropy itself with its square. */
function entropySizes({ values }: Reading, { entropyUnit, disturbance }: Yardstick): Measurements {
  const floor = 0.1 * entropyUnit * disturbance;
  return { H_local: Math.max(floor, values.H_local), H_global: Math.max(floor, values.H_global) };
}

/** The largest change of any result, over that result's own size, and where it is. */
function largestChange(before: StudiedRun, after: StudiedRun): [number, string] {
  const [ours, theirs] = [[...readingsOf(before)], readingsOf(after)];
  const yardstick = yardstickOf(problemOf(before.case), ours[0][1]().values);
  // Two runs settle at different times, and it is their answers that count.
  const isSettled = before.result.summary?.steady && after.result.summary?.steady;
  let [sizes, changes, previous]: [Measurements, Measurements, number] = [{}, {}, 0];
  for (const [time, read] of isSettled ? ours.slice(-1) : ours) {
    const [own, other] = [read(), (isSettled ? [...theirs.values()].at(-1) : theirs.get(time))?.()];
    if (!other) continue;
    const reading = other.fields.density ? own : { ...own, fields: {} };
    sizes = largestSoFar(
      sizes,
      { ...sizesOf(reading, yardstick, LEAST_CHANGE), ...entropySizes(reading, yardstick) },
      yardstick,
      [previous, time],
    );
    changes = largestSoFar(
      changes,
      byResult(byPresence(gapsBetween(reading, other), reading), meanOf),
      yardstick,
      [previous, time],
    );
    previous = time;
  }
  return Object.entries(sizes).reduce<[number, string]>(
    (largest, [name, size]) => (changes[name] / size > largest[0] ? [changes[name] / size, name] : largest),
    [0, ''],
  );
}

export function convergenceReport(
  points: readonly StudyPoint[],
  resultOf: (index: number) => StudiedRun | undefined,
): { table: TextTable; verdict: string } {
  const finished = points
    .map((_, index) => resultOf(index))
    .map((run) => (run?.result.summary?.status === 'completed' ? run : undefined));
  const rows = points.flatMap(({ label, changes, against }, index): Cell[][] => {
    if (against === undefined) return [];
    const [before, after] = [finished[against], finished[index]];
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
    verdict: `${first[0]} limits the accuracy: refining it changes ${first[3] || 'the results'} by ${change(first)} of its size.${next}`,
  };
}
