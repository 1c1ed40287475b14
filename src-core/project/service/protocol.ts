import type { Plan } from '../../case/plan';
import type { Layout, Outcome, Progress } from '../../results/solve';
import type { Spectrum, SpectrumRequest } from '../../results/spectrum';
import type { OutputBatch } from './output-batch';

export type SolverRequest =
  | { kind: 'start'; plan: Plan; checkpoint?: Uint8Array; neighbour?: Uint8Array }
  | { kind: 'spectrum'; request: SpectrumRequest }
  | { kind: 'pause' | 'resume' | 'stop' };

export type SolverReport =
  | { kind: 'begun'; layout: Layout }
  | { kind: 'results'; batch: OutputBatch; progress?: Progress }
  | { kind: 'checkpoint'; bytes: Uint8Array }
  | { kind: 'finished'; outcome: Outcome }
  | { kind: 'spectrum'; spectrum: Spectrum }
  | { kind: 'error'; message: string };

/** The workbench's end of a background solver. */
export interface SolverLink {
  send(request: SolverRequest): void;
  kill(): void;
}

export type SolverSpawner = (onReport: (report: SolverReport) => void, onExit: () => void) => SolverLink;
