import type { Warning } from '../base/warnings';
import type { Accuracy } from '../diagnostics/series/accuracy';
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
  /** The time that the solution reached. */
  time: number;
  /** Seconds of computing, and of building tables before that. */
  seconds: number;
  setupSeconds: number;
  accuracy: Accuracy;
  warnings: Warning[];
  meanFreePath?: number;
  knudsenNumber?: number;
  /** For the fast method. */
  productsPerDirection?: number;
}
