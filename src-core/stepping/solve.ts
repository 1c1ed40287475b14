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
  /** The run pauses until this settles, and stops if it gives false. */
  proceed(progress: Progress): Promise<boolean>;
}

export interface Outcome {
  summary: Summary;
  /** f at the last output time. */
  final: NumericArray;
}

/** The leading thread's part in a run. */
export async function leadRun(
  plan: Plan,
  engine: Engine,
  arena: Arena,
  listener: RunListener,
): Promise<Outcome> {
  const start = performance.now();
  const simulation = createSimulation(plan, engine, arena);
  const run = new Run(plan, simulation, new CommandChannel(simulation, arena));
  simulation.initialise();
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
    proceed: (progress) => listener.proceed(progress),
  });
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
