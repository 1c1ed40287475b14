import type { SolverReport, SolverRequest } from '../../src-core/project/service/protocol';

/** Every IPC channel between the window and the main process. */
export const CHANNELS = {
  call: 'workbench:call',
  event: 'workbench:event',
  command: 'workbench:command',
  drop: 'workbench:drop',
  readClipboard: 'workbench:read-clipboard',
  writeClipboard: 'workbench:write-clipboard',
} as const;

/** Those of the hidden GPU page. */
export const GPU_CHANNELS = {
  ready: 'solver:ready',
  request: 'solver:request',
  report: 'solver:report',
  kernels: 'solver:kernels',
} as const;

/** All that the hidden GPU page can do. */
export interface GpuBridge {
  ready(adapter: string, listener: (request: SolverRequest) => void): void;
  report(report: SolverReport): void;
  kernels(): Promise<Uint8Array<ArrayBuffer>>;
}
