import { blaming } from '../base/errors';
import type { NumericArray } from '../base/npy';
import type { Draft } from '../base/paths';
import { VERSION } from '../base/version';
import type { Warning } from '../base/warnings';
import { approachOf, approachTo } from '../case/approaches';
import { problemOf } from '../case/assembly';
import type { Plan } from '../case/plan';
import { gasConstantOf } from '../case/units';
import { divisorOf } from '../diagnostics/catalogue';
import { profileColumns, profileRows } from '../diagnostics/profiles';
import type { Accuracy } from '../diagnostics/series/accuracy';
import { isHomogeneous, isOnGrid, type Problem } from '../physics/problem';
import type { Workspace } from '../runtime/workspace';
import { Run, type Pace, type Status } from '../solvers/run';
import type { Saved } from '../solvers/solver';
import { CHECKPOINT, checksumOf, type Checkpoint } from './checkpoint';
import { pacedSaving } from './checkpoint-pace';
import type { Logbook } from './monitors/monitor';
import { Review } from './monitors/review';
import { RESULT_FORMAT, type Summary } from './summary';

export interface Progress extends Pace {
  accuracy: Accuracy;
  warnings: Warning[];
}

export interface Layout {
  seriesColumns: string[];
  /** Empty without space. */
  profileColumns: string[];
}

/** The results of one output time. */
export interface Output {
  index: number;
  time: number;
  /** One row of the series. */
  series: Float64Array;
  /** With space, a row for each cell. */
  profiles?: Float64Array;
  /** f at this time. It is good until the next output. */
  distribution(): NumericArray;
}

/** Where a run's results go. */
export interface RunListener {
  /** Called once the run is set up, and nothing about its input can fail any more. */
  begin(layout: Layout): void;
  output(output: Output): void;
  /** Called now and then, and when the run stops or completes. Its arrays are good only until this returns. */
  checkpoint?(checkpoint: Checkpoint): void;
  /** The run pauses until this settles, and stops if it gives false. */
  proceed(progress: Progress): Promise<boolean>;
}

export interface Outcome {
  summary: Summary;
  /** f at the last output time. */
  final: NumericArray;
}

function checkpointOf(plan: Plan, { position, arrays }: Saved, log: Logbook, seconds: number): Checkpoint {
  const { times, entropies, ...notes } = log;
  return {
    case: plan.case as unknown as Draft,
    fileChecksum: checksumOf(plan.file),
    engine: plan.engine,
    instructionSet: plan.instructionSet,
    threads: plan.cost.threads,
    position: { ...position, seconds, ...notes, accuracy: { ...notes.accuracy } },
    times: Float64Array.from(times),
    entropies: Float64Array.from(entropies),
    state: arrays,
  };
}

const logbookOf = ({
  position: { first, last, accuracy, nearSingleFloor },
  times,
  entropies,
}: Checkpoint): Logbook => ({
  times: [...times],
  entropies: [...entropies],
  first,
  last,
  accuracy,
  nearSingleFloor,
});

function summaryOf(
  plan: Plan,
  problem: Problem,
  status: Status,
  pace: Pace,
  review: Review,
  setupSeconds: number,
): Summary {
  return {
    format: RESULT_FORMAT,
    status,
    version: VERSION,
    engine: plan.engine,
    engineReason: plan.engineReason,
    instructionSet: plan.instructionSet,
    threads: plan.cost.threads,
    steps: pace.steps,
    time: pace.time,
    seconds: pace.seconds,
    setupSeconds,
    accuracy: review.log.accuracy,
    meanFreePath: plan.meanFreePath,
    knudsenNumber: plan.knudsenNumber,
    ...(isOnGrid(problem) && problem.collisions.facts?.()),
    ...review.conclude(status, pace.time),
  };
}

/** The leading thread's part in a run, from its start or from a checkpoint. */
export async function leadRun(
  plan: Plan,
  workspace: Workspace,
  listener: RunListener,
  from?: Checkpoint,
): Promise<Outcome> {
  const start = performance.now();
  const problem = problemOf(plan.case, plan.file);
  const solver = approachTo(problem).createSolver(plan.case, workspace);
  if (from) blaming(CHECKPOINT, () => solver.restore({ position: from.position, arrays: from.state }));
  else solver.initialise();
  const review = new Review(plan, problem, from && logbookOf(from));
  const run = new Run(solver, plan.cost.seconds, from?.position.seconds);
  const save = (): void =>
    listener.checkpoint?.(checkpointOf(plan, solver.save(), review.log, run.pace.seconds));
  const saveIfDue = pacedSaving(save, plan.checkpointSeconds);
  const setupSeconds = (performance.now() - start) / 1000;

  const [{ dimensions }, { mesh }, gasConstant] = [problem.velocities, problem, gasConstantOf(plan.case)];
  const divisors = solver.columns.map((name) => divisorOf(name, gasConstant));
  listener.begin({
    seriesColumns: ['t', ...solver.columns],
    profileColumns: isHomogeneous(problem) ? [] : profileColumns(dimensions, mesh),
  });
  const status = await run.complete({
    output(index, time, { values, cells }) {
      review.observe(time, values);
      listener.output({
        index,
        time,
        series: Float64Array.of(
          time,
          ...solver.columns.map((name, column) => values[name] / divisors[column]),
        ),
        profiles: cells && profileRows(dimensions, mesh, time, cells, gasConstant),
        distribution: () => solver.distribution(),
      });
    },
    isSatisfied: () => review.isSatisfied,
    proceed() {
      saveIfDue();
      return listener.proceed({ ...run.pace, accuracy: review.log.accuracy, warnings: review.warnings });
    },
  });
  if (status !== 'failed') save();
  const { shape, values } = solver.distribution();
  return {
    summary: summaryOf(plan, problem, status, run.pace, review, setupSeconds),
    final: { shape, values: values.slice() },
  };
}

/** Every other thread's part. It ends only by throwing, when the team is disbanded. */
export function followRun(plan: Plan, workspace: Workspace): never {
  return approachOf(plan.case, plan.file).createSolver(plan.case, workspace).follow();
}
