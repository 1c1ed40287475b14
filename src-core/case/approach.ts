import type { Changes } from '../base/paths';
import type { Remedy, Warning } from '../base/warnings';
import type { Problem } from '../physics/problem';
import type { EngineTraits } from '../runtime/engines/catalogue';
import type { Workspace } from '../runtime/workspace';
import type { StepLimits, TimeScheme } from '../solvers/marching/time-scheme';
import type { Solver } from '../solvers/solver';
import type { Contents } from './box';
import type { ResolvedCase } from './resolved';
import type { Case } from './schema';

/** What a whole run takes on one thread. */
export interface Demand {
  steps: number;
  seconds: number;
  /** The most threads that would help. */
  parts: number;
  /** In the arena: tables, other arrays that all threads see, and each thread's own. */
  tableBytes: number;
  sharedBytes: number;
  threadBytes: number;
  /** Outside it: for each thread, and for the copies that a checkpoint and the final f make. */
  heapBytes: number;
  resultBytes: number;
}

/** One setting made finer, and the earlier refinement with which that is to be compared. */
export interface Refinement {
  label: string;
  changes: Changes;
  against?: number;
}

/** How one kind of solver is set up for a problem, and what it costs. */
export interface Approach {
  /** Throws for what it cannot do. */
  check?(checked: Case): void;
  stepLimits(scheme: TimeScheme, duration: number, contents: Contents): StepLimits;
  demand(resolved: ResolvedCase, engine: EngineTraits): Demand;
  /** What to lower when memory is short. */
  memoryRemedy: Remedy;
  /** The cells that a graphics adapter takes at once; 0 if it cannot run the problem. */
  deviceBatch(): number;
  /** The independent runs that it computes, which a cluster can share out. */
  independentRuns: number;
  /** What can be said against the settings before the run. Throws if they are hopeless. */
  forecast(resolution: Resolution, advice: Advice): Warning[];
  /** The settings that decide the accuracy, in one line. */
  describe(resolved: ResolvedCase): string;
  /** For a convergence study. The first changes nothing. */
  refinements(resolved: ResolvedCase): Refinement[];
  createSolver(resolved: ResolvedCase, workspace: Workspace): Solver;
}

/** A case with its defaults filled in, and what was worked out on the way. */
export interface Resolution {
  resolved: ResolvedCase;
  problem: Problem;
  contents: Contents;
  stepLimits: StepLimits;
}

/** The remedies for one case, worked out before it runs. */
export interface Advice {
  boxTooSmall: boolean;
  stepUnstable: boolean;
  widen: Remedy;
  refine: Remedy;
  shorten: Remedy;
}
