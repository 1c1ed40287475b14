import type { Changes } from '../base/paths';
import type { Remedy, Warning } from '../base/warnings';
import type { EngineName, EngineTraits } from '../runtime/engines/catalogue';
import type { Workspace } from '../runtime/workspace';
import type { Solver } from '../solvers/solver';

/** What a whole run takes on one thread. */
export interface Demand {
  steps: number;
  /** What is likely, and what it may come to. */
  seconds: number;
  mostSeconds?: number;
  /** About the longest stretch in which it cannot stop: its set-up, a step and an output. Unknown by default. */
  stretchSeconds?: number;
  /** The most threads that would help. */
  parts: number;
  /** In the arena: tables, other arrays that all threads see, and each thread's own. */
  tableBytes: number;
  sharedBytes: number;
  threadBytes: number;
  /** For a run that refines itself: how many times that much it may come to need. */
  growth?: number;
  /** What is reserved besides, and counts against the machine only if it is used. */
  spareBytes?: number;
  /** Outside it: for each thread, and for the copies that a checkpoint and the final f make. */
  heapBytes: number;
  resultBytes: number;
  diskBytes: number;
}

/** A number in a CSV file. */
export const TEXT_BYTES = 19;

/** One setting made finer, and the earlier refinement with which that is to be compared. */
export interface Refinement {
  label: string;
  changes: Changes;
  against?: number;
}

/** The remedies for a run in time, worked out before it starts. */
export interface Advice {
  boxTooSmall: boolean;
  /** The step that is taken, and the longest that is stable. */
  step: { step: number; stable: number };
  stepUnstable: boolean;
  widen: Remedy;
  refine: Remedy;
  shorten: Remedy;
}

/** How one kind of solver is set up for a case, and what it costs. */
export interface Approach {
  demand(engine: EngineTraits): Demand;
  /** What to lower when memory is short. */
  memoryRemedy: Remedy;
  /** The cells that a graphics adapter takes at once; 0 if it cannot run the problem. */
  deviceBatch(): number;
  /** The independent runs that it computes, which a cluster can share out. */
  independentRuns: number;
  /** What can be said against the settings before the run. Throws if they are hopeless. */
  forecast(): { warnings: Warning[]; advice?: Advice };
  /** The settings that decide the accuracy, in one line. */
  describe(): string;
  /** For a convergence study. The first changes nothing. */
  refinements(): Refinement[];
  createSolver(workspace: Workspace, plan: { engine: EngineName; cost: { arenaBytes: number } }): Solver;
}
