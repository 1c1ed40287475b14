import { availableParallelism, totalmem } from 'node:os';
import { join } from 'node:path';
import type { Machine } from '../src-core/plan/plan';

/** Set by the bundler. */
declare const BUILD_FOLDER: string;

/** A file that the build made, beside the running bundle. In a package it lies outside the archive. */
export const builtFile = (...names: string[]): string =>
  join(BUILD_FOLDER.replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked'), ...names);

export function thisMachine(): Machine {
  // A container or a batch job may be allowed less memory than the machine has.
  const allowed = process.constrainedMemory?.() || Infinity;
  return { cores: availableParallelism(), memoryBytes: Math.min(totalmem(), allowed) };
}
