import { join } from 'node:path';

/** Set by the bundler. */
declare const BUILD_FOLDER: string;

/** A file that the build made, beside the running bundle. In a package it lies outside the archive. */
export const builtFile = (...names: string[]): string =>
  join(BUILD_FOLDER.replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked'), ...names);
