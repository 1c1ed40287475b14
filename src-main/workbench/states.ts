import type { Machine } from '../../src-core/case/plan';
import type { Project } from '../../src-core/project/model';
import type { Progress } from '../../src-core/results/solve';
import type { Summary } from '../../src-core/results/summary';
import type { Status } from '../../src-core/solvers/run';

export type RunState = 'queued' | 'running' | 'paused' | 'stopping' | Status;

export const isActiveState = (state?: RunState): boolean =>
  ['queued', 'running', 'paused', 'stopping'].includes(state ?? '');

export interface RunStatus {
  state: RunState;
  rows: number;
  /** Counts the times that the run went back to a checkpoint, which makes copies of its rows stale. */
  epoch: number;
  /** The times that it has started over, to meet its accuracy. */
  refinements: number;
  canContinue: boolean;
  progress?: Progress;
  summary?: Summary;
  /** Why a run ended without a summary. */
  error?: string;
}

export interface DocumentState {
  /** Counts the projects that have been open, so that the window can tell when it shows another. */
  generation: number;
  name: string;
  unsaved: boolean;
  canUndo: boolean;
  canRedo: boolean;
  recent: string[];
}

/** Unsaved work from a session that ended abruptly. */
export interface Recoverable {
  id: string;
  name: string;
  time: number;
}

export interface WorkbenchState {
  /** Numbers every state and status in the order they were taken, which need not be that of their arrival. */
  sequence: number;
  recoverable: Recoverable[];
  project: Project;
  statuses: Record<string, RunStatus>;
  document: DocumentState;
  machine: Machine;
}

export type WorkbenchEvent =
  | { kind: 'state'; state: WorkbenchState }
  | { kind: 'status'; sequence: number; runId: string; status: RunStatus }
  | { kind: 'problem'; message: string };
