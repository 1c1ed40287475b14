/** The two halves of `solve`. The command line calls them too, and records into a folder instead of into memory. */
import type { NumericArray } from '../../src-core/base/npy';
import { planRun, type CaseSource, type Plan, type RunOptions } from '../../src-core/case/plan';
import type { Origin, Outcome, Progress, RunListener } from '../../src-core/results/solve';
import { runPlan } from '../solver/crew';
import { thisMachine } from '../solver/machine';

/** Resolves, checks and costs a case for this machine. */
export const prepare = (source: CaseSource, options: RunOptions): Plan =>
  planRun(source, options, thisMachine());

export type Recorder = Omit<RunListener, 'proceed'>;

/** A row of the series, as plain data that can come from another thread. */
export interface Row {
  index: number;
  time: number;
  columns: string[];
  values: Float64Array;
  distribution?: NumericArray;
}

/** Is shown each row of a run, with f at some times. */
export interface Watch {
  times: readonly number[];
  see(row: Row): void;
}

export interface Control {
  signal: { readonly aborted: boolean };
  onProgress(progress: Progress): void;
  from?: Origin;
}

export function execute(
  plan: Plan,
  recorder: Recorder,
  { signal, onProgress, from }: Control,
): Promise<Outcome> {
  const proceed = async (progress: Progress): Promise<boolean> => {
    onProgress(progress);
    // A signal of the system arrives only between turns of the event loop.
    await new Promise(setImmediate);
    return !signal.aborted;
  };
  return runPlan(plan, { ...recorder, proceed }, from);
}
