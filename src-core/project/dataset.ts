import { z } from 'zod';
import { decodeText } from '../base/text';
import { readCsv, readWrittenRows } from '../results/tables/csv-reader';
import type { Table } from '../results/tables/table';
import { storedText } from '../results/stored-json';
import { idSchema } from './schemas';

const row = z.int().nonnegative();

/** A user's own table. */
export const datasetSchema = z.object({
  id: idSchema,
  name: storedText,
  columns: z.array(storedText),
  /** One for each column; empty where the file gave none. */
  units: z.array(storedText).optional(),
  /** Its zones, blocks or digitised curves: the rows from `from` up to `to`, and the columns that each was drawn in. */
  curves: z
    .array(
      z.object({ name: storedText, from: row, to: row, x: storedText.optional(), y: storedText.optional() }),
    )
    .optional(),
  /** What the reader left out or had to decide. */
  remarks: z.array(storedText).optional(),
});

export type Dataset = z.output<typeof datasetSchema>;

/** The table from the bytes that a project stores. */
export const tableOfDataset = ({ columns }: Dataset, bytes: Uint8Array = new Uint8Array(0)): Table =>
  readWrittenRows(decodeText(bytes), columns) ?? { ...readCsv(bytes), columns };
