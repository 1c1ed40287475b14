/** The time, memory and disk that a run in time takes. */
import { product, sum } from '../base/arrays';
import { once } from '../base/memo';
import { diagnosticsFor } from '../diagnostics/catalogue';
import type { Subject } from '../diagnostics/diagnostic';
import { profileColumns } from '../diagnostics/profiles';
import { somePlaces } from '../phase-space/mesh';
import type { Symmetry } from '../phase-space/symmetry';
import { meanFreePath, meanFrequency } from '../physics/gases/gas';
import { speciesOf } from '../physics/gases/mixture';
import { referenceStateOf } from '../physics/initial/initial-condition';
import { isHomogeneous, type GridProblem } from '../physics/problem';
import { symmetriesOfEquation, symmetriesOfInitial } from '../physics/symmetries';
import type { EngineTraits } from '../runtime/engines/catalogue';
import { MOST_TEXELS } from '../runtime/engines/gpu/kernel-sources';
import { Schedule } from '../solvers/marching/schedule';
import { splitsCells, type TimeScales } from '../solvers/marching/time-scheme';
import { TEXT_BYTES, type Demand } from './approach';
import { TIME_SCHEMES } from './models';
import { marchingContents } from './resolve-marching';
import type { MarchingCase } from './resolved';
import { timeScalesOf } from './time-step';

/** Below this much work between two barriers, another thread costs more than it brings. */
const LEAST_SECONDS_PER_THREAD = 1e-4;

/** For each velocity: to unfold f and fold Q, and to fill the initial f. For each cell: a stage, and an output. */
const SECONDS = { folding: 2.6e-9, initial: 6e-8, stage: 1.5e-6, output: 8e-5 };

export const subjectOf = (problem: GridProblem, { time }: MarchingCase): Subject => ({
  problem,
  seeksSteadyState: time.steady !== undefined,
});

export function deviceBatch({ collisions, mesh }: GridProblem): number {
  const sum = collisions.productSum?.();
  const fitting = sum ? MOST_TEXELS / product(sum.points) : 0;
  return !sum || fitting < 1
    ? 0
    : Math.min(mesh.count, Math.max(1, Math.floor(fitting / (sum.terms.length + 1))));
}

/** However loose its threshold, a run goes on until about this share of f is left to change. */
const SETTLED = 3e-4;

/** About when `time.steady` ends a run: the slowest mode decays in the time to cross and to diffuse, from a few per cent. */
function likelyEnd({ gas, mesh, initial }: GridProblem, { end, steady }: MarchingCase['time']): number {
  if (steady === undefined || gas.constant === 0) return end;
  const [state, length] = [referenceStateOf(initial), Math.max(0, ...mesh.lengths)];
  const distance =
    initial.front?.thickness ?? 0.4 * length + (length / Math.PI) ** 2 / meanFreePath(gas, state);
  const decay = Math.max(distance / Math.sqrt(state.temperature), 1 / meanFrequency(gas, state));
  return Math.min(end, decay * Math.max(1, Math.log(0.05 / Math.min(SETTLED, steady * decay))));
}

/** The trials of a controlled step add this much. */
const TRIALS = 1.3;

/** The work of a controlled run, over that with its largest step. While f relaxes, the error of a step is about (νΔt/3)^order. */
function controlEffort(
  { time }: MarchingCase,
  { relaxationTime, duration }: TimeScales,
  steps: number,
): number {
  const { order, collisionCount } = TIME_SCHEMES.get(time.scheme);
  if (time.tolerance === undefined || collisionCount) return 1;
  const relaxations = Math.min(10, duration / relaxationTime);
  return TRIALS * Math.max(1, relaxations / (3 * time.tolerance ** (1 / order)) / steps);
}

function demandOf(
  problem: GridProblem,
  resolved: MarchingCase,
  symmetries: readonly Symmetry[],
  engine: EngineTraits,
): Demand {
  const { mesh, velocities, collisions, terms, gas, initial, boundaries } = problem;
  const [{ dimensions }, { time }] = [velocities, resolved];
  const count = velocities.count * speciesOf(gas).length;
  // Nearly every orbit has a point for each symmetry.
  const stored = count / (symmetries.length + 1);
  const schedule = new Schedule(time);
  const scheme = TIME_SCHEMES.get(time.scheme);
  const work = collisions.workload(engine, symmetries);
  const subject = subjectOf(problem, resolved);
  const diagnostics = diagnosticsFor(subject);
  const perPoint = (parts: readonly { secondsPerPoint: number }[]): number =>
    sum(parts.map((part) => part.secondsPerPoint));
  const collision = mesh.count * (work.seconds + (symmetries.length > 0 ? count * SECONDS.folding : 0));
  const stage = mesh.count * (SECONDS.stage + stored * perPoint([scheme.cost, ...terms]));
  const output = mesh.count * (SECONDS.output + count * perPoint(diagnostics));
  const scales = timeScalesOf(problem, marchingContents(resolved, gas, initial, boundaries), time.end);
  const effort = controlEffort(resolved, scales, schedule.steps);
  const start = work.setupSeconds + (initial.isUniform ? 2 : 2 * mesh.count) * count * SECONDS.initial;
  const secondsUntil = (duration: number): number => {
    const [steps, outputs] = [schedule.steps, schedule.intervals].map((all) => (all * duration) / time.end);
    const stages =
      (steps * effort + (scheme.startingSteps?.(scales, time.step) ?? 0)) * scheme.cost.evaluations;
    const collisionCount =
      scheme.collisionCount?.({ ...scales, duration }, duration / steps, time.tolerance) ?? stages;
    return start + collisionCount * collision + stages * stage + outputs * output;
  };
  const end = likelyEnd(problem, time);
  const numbersInOutput =
    sum(diagnostics.map((each) => each.columns(subject).length)) +
    (isHomogeneous(problem)
      ? 0
      : (mesh.count + problem.probes.length) * profileColumns(dimensions, mesh, gas).length);
  const savedBytes = 8 * count * mesh.count * scheme.cost.saved;
  return {
    steps: Math.round(schedule.steps * Math.max(1, effort / TRIALS)),
    seconds: secondsUntil(end),
    mostSeconds: secondsUntil(time.end),
    stretchSeconds: start + scheme.cost.evaluations * (collision + stage) + output,
    parts: Math.min(
      splitsCells(problem, scheme) ? mesh.count : work.parts,
      (collision + stage) / LEAST_SECONDS_PER_THREAD,
    ),
    tableBytes: work.tableBytes,
    sharedBytes:
      work.sharedBytes + mesh.count * (8 * stored * (scheme.cost.registers + (effort > 1 ? 3 : 1)) + 1024),
    // The transforms' scratch, partial sums and the diagnostics' arrays.
    threadBytes: (engine.onDevice ? deviceBatch(problem) + 1 : 1) * (work.threadBytes + 300 * count) + 5e6,
    heapBytes: work.heapBytes + 2000 * mesh.count,
    resultBytes: 16 * count * mesh.count + 2 * savedBytes,
    diskBytes:
      TEXT_BYTES * numbersInOutput * (1 + (schedule.intervals * end) / time.end) +
      8 * count * mesh.count +
      savedBytes +
      5e3,
  };
}

/** It counts on the symmetries of a few cells, and leaves room for a run that finds fewer in the others. */
export function gridDemand(problem: GridProblem, resolved: MarchingCase): (engine: EngineTraits) => Demand {
  const symmetries = once(() =>
    symmetriesOfInitial(
      problem,
      symmetriesOfEquation(problem),
      somePlaces(problem.mesh, problem.initial.isUniform ? 1 : 2),
    ),
  );
  return (engine) => {
    const demand = demandOf(problem, resolved, symmetries(), engine);
    if (symmetries().length === 0) return demand;
    const plain = demandOf(problem, resolved, [], engine);
    // Its tables may then not fit the cache, and orbits of unequal size share fewer of them.
    const most = 2 * plain.tableBytes + plain.sharedBytes;
    return { ...demand, spareBytes: Math.max(0, most - demand.sharedBytes) };
  };
}

/** About how many times its first try a run with `accuracy` may take, if it has to refine. */
const MOST_TRIES = 10;

/** That of a main solution with its second ones, which keep no results. Their errors double the tables. */
export function demandTogether([main, ...seconds]: readonly Demand[]): Demand {
  if (seconds.length === 0) return main;
  const total = (part: (each: Demand) => number | undefined): number =>
    sum([main, ...seconds].map((each) => part(each) ?? 0));
  const sharedBytes = total((each) => each.sharedBytes + each.tableBytes) - main.tableBytes;
  return {
    ...main,
    seconds: total((each) => each.seconds),
    mostSeconds: MOST_TRIES * total((each) => each.mostSeconds),
    stretchSeconds: undefined,
    sharedBytes,
    threadBytes: total((each) => each.threadBytes),
    spareBytes: total((each) => each.spareBytes),
    heapBytes: total((each) => each.heapBytes),
    resultBytes: total((each) => each.resultBytes),
    diskBytes: 2 * main.diskBytes,
  };
}
