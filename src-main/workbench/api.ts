/** All that the window can ask for and be told, over IPC or HTTP. No request takes a path. */
import { z } from 'zod';
import { isObject } from '../../src-core/formats/json';
import type { Draft } from '../../src-core/case/paths';
import { LIMITS } from '../../src-core/limits';
import { ENGINE_NAMES } from '../../src-core/plan/engine-names';
import type { Preview } from '../../src-core/plan/preview';
import type { Problem } from '../../src-core/problems';
import type { Summary } from '../../src-core/formats/summary';
import type { Project } from '../../src-core/project/model';
import type { Progress, Status } from '../../src-core/stepping/run';

const id = z.string().max(100);
const count = z.int().nonnegative();
const draft = z.custom<Draft>(isObject);
const options = z.object({
  engine: z.enum(['auto', ...ENGINE_NAMES]).optional(),
  threads: z.int().min(1).max(LIMITS.threads).optional(),
});
const file = z.object({
  name: z.string().max(1000),
  bytes: z.custom<Uint8Array>((value) => value instanceof Uint8Array),
});
const nothing = z.object({});
const run = z.object({ runId: id });

export const REQUESTS = {
  getState: nothing,
  preview: z.object({ draft, fileId: id.optional(), options }),
  addCase: z.object({ draft }),
  editCase: z.object({ caseId: id, draft }),
  attachFile: z.object({ caseId: id, file }),
  startRun: z.object({ caseId: id, options }),
  controlRun: z.object({ runId: id, wish: z.enum(['pause', 'resume', 'stop']) }),
  getRows: z.object({ runId: id, table: z.enum(['series', 'profiles']), from: count }),
  getPicture: z.object({ runId: id, time: z.number().optional(), cell: count }),
  exportSeries: run,
};

/** A file that the user chose or dropped. */
export type UserFile = z.output<typeof file>;

export type RunState = 'queued' | 'running' | 'paused' | 'stopping' | Status;

export interface RunStatus {
  state: RunState;
  rows: number;
  progress?: Progress;
  summary?: Summary;
  /** Why a run ended without a summary. */
  error?: string;
}

export interface WorkbenchState {
  project: Project;
  statuses: Record<string, RunStatus>;
  cores: number;
}

/** The desktop saves a file through a dialog; a browser is handed the bytes. */
export type Delivery =
  | { kind: 'saved'; path: string }
  | { kind: 'cancelled' }
  | { kind: 'download'; name: string; bytes: Uint8Array };

export interface Replies {
  getState: WorkbenchState;
  preview: Preview;
  addCase: string;
  editCase: void;
  attachFile: void;
  startRun: string;
  controlRun: void;
  getRows: { columns: string[]; values: Float64Array; passing?: Float64Array };
  getPicture: { time: number; picture: Float32Array } | undefined;
  exportSeries: Delivery;
}

export type RequestName = keyof typeof REQUESTS;
export type Request<Name extends RequestName> = z.output<(typeof REQUESTS)[Name]>;
export type Handlers = {
  [Name in RequestName]: (request: Request<Name>) => Replies[Name] | Promise<Replies[Name]>;
};

export type Reply = { value: unknown } | { problems: Problem[] };

export type WorkbenchEvent =
  { kind: 'state'; state: WorkbenchState } | { kind: 'status'; runId: string; status: RunStatus };

/** How the window reaches the workbench. */
export interface Bridge {
  call(name: RequestName, request: unknown): Promise<Reply>;
  listen(listener: (event: WorkbenchEvent) => void): void;
}
