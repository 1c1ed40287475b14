import { InputError } from '../base/errors';
import { readOutsideTable, type OutsideTable } from '../results/tables/outside-table';

/** How a file would be read, or why it cannot be. */
export type TablePreview = { path: string } & ({ table: OutsideTable } | { problem: string });

export function previewTable(path: string, bytes: Uint8Array): TablePreview {
  try {
    return { path, table: readOutsideTable(bytes, path.slice(path.lastIndexOf('/') + 1)) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { path, problem: error.message };
  }
}
