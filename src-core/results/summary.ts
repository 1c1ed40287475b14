import type { Warning } from '../base/warnings';
import type { Accuracy } from '../diagnostics/series/accuracy';
import type { Precision } from '../runtime/engines/engine';
import type { Status } from '../solvers/run';
import type { Findings } from './monitors/monitor';

/** The version of the result folder's layout. */
export const RESULT_FORMAT = 1;

/** The content of summary.json. */
export interface Summary extends Findings {
  format: number;
  status: Status;
  version: string;
  engine: string;
  engineReason: string;
  instructionSet?: string;
  threads: number;
  steps: number;
  /** The time that the solution reached; with `steady`, its rows. */
  time: number;
  /** Seconds of computing, and of building tables before that. */
  seconds: number;
  setupSeconds: number;
  accuracy: Accuracy;
  warnings: Warning[];
  meanFreePath?: number;
  /** λ/L under two names, and δ = pL/(μ√(2T)). */
  knudsenNumber?: number;
  kn?: number;
  delta?: number;
  /** The symmetries of velocity that spared it work: a few, which make the rest. */
  symmetries?: string[];
  /** For the fast method. */
  productsPerDirection?: number;
  /** That of the fast method's transforms. All else is in double precision. */
  precision?: Precision;
}
