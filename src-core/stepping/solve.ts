import type { Engine } from '../engines/engine';
import type { NumericArray } from '../formats/npy';
import { summarise, type Summary } from '../formats/summary';
import type { Arena } from '../parallel/arena';
import { CommandChannel } from '../parallel/commands';
import type { Plan } from '../plan/plan';
import { createSimulation } from './create-simulation';
import { Run, type Progress } from './run';
import { profileColumns, profileRows } from '../analysis/profiles';
import { meshOf } from '../transport/mesh';
import { gasConstantOf, isTemperature } from '../case/units';
import type { Checkpoint } from '../formats/checkpoint';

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

const CHECKPOINT_SECONDS = 10;

/** The most that checkpoints may take of a run's time. */
const CHECKPOINT_DUTY = 0.02;

/** A function that does `save` when it is due: at a fixed interval, or else as often as the rules above allow. */
function paced(save: () => void, seconds?: number): () => void {
  let due = performance.now() + 1000 * (seconds ?? CHECKPOINT_SECONDS);
  return () => {
    const start = performance.now();
    if (start < due) return;
    save();
    due =
      performance.now() +
      (seconds === undefined
        ? Math.max(1000 * CHECKPOINT_SECONDS, (performance.now() - start) / CHECKPOINT_DUTY)
        : 1000 * seconds);
  };
}

/** The leading thread's part in a run, from its start or from a checkpoint. */
export async function leadRun(
  plan: Plan,
  engine: Engine,
  arena: Arena,
  listener: RunListener,
  from?: Checkpoint,
): Promise<Outcome> {
  const start = performance.now();
  const simulation = createSimulation(plan, engine, arena);
  const run = new Run(plan, simulation, new CommandChannel(simulation, arena));
  if (from) run.restore(from);
  else simulation.initialise();
  const save = (): void => listener.checkpoint?.(run.checkpoint());
  const saveIfDue = paced(save, plan.checkpointSeconds);
  const setupSeconds = (performance.now() - start) / 1000;
  const [{ dimensions }, mesh] = [plan.case.velocity, meshOf(plan.case)];
  const gasConstant = gasConstantOf(plan.case);
  listener.begin({
    seriesColumns: ['t', ...simulation.columns],
    profileColumns: plan.case.space ? profileColumns(dimensions, mesh) : [],
  });
  const status = await run.complete({
    record: (index, time, { values, cells }) =>
      listener.output({
        index,
        time,
        series: Float64Array.of(
          time,
          ...simulation.columns.map((name) => values[name] / (isTemperature(name) ? gasConstant : 1)),
        ),
        profiles: cells && profileRows(dimensions, mesh, time, cells, gasConstant),
        distribution: () => simulation.distribution(),
      }),
    proceed: (progress) => {
      saveIfDue();
      return listener.proceed(progress);
    },
  });
  if (status !== 'failed') save();
  const { shape, values } = simulation.distribution();
  return {
    summary: summarise(plan, status, run, setupSeconds),
    final: { shape, values: values.slice() },
  };
}

/** Every other thread's part. It ends only by throwing, when the team is disbanded. */
export function followRun(plan: Plan, engine: Engine, arena: Arena): never {
  return new CommandChannel(createSimulation(plan, engine, arena), arena).follow();
}
