/** All that the window can ask for, over IPC or HTTP. No request takes a path. */
import { z } from 'zod';
import type { Fault } from '../../src-core/base/errors';
import { LIMITS } from '../../src-core/base/limits';
import { LINE_STYLES } from '../../src-core/figures/figure';
import { axisStyleSchema, FIGURE_FORMATS, lookSchema, pageSchema } from '../../src-core/figures/style';
import type { Remarks } from '../../src-core/project/export-remarks';
import { idSchema as id, plotSchema, savedFigureSchema } from '../../src-core/project/schemas';
import type { Preview } from '../../src-core/project/studies/preview';
import type { Spectrum } from '../../src-core/results/spectrum';
import { draftSchema as draft } from '../../src-core/results/stored-json';
import type { TextTable } from '../../src-core/results/tables/text-table';
import { ENGINE_NAMES } from '../../src-core/runtime/engines/catalogue';
import type { WorkbenchEvent, WorkbenchState } from './states';

const count = z.int().nonnegative();
const name = z.string().max(10000);
const ids = z.array(id);
const nothing = z.object({});
const options = z.object({
  engine: z.enum(['auto', ...ENGINE_NAMES]).optional(),
  threads: z.int().min(1).max(LIMITS.threads).optional(),
});
const file = z.object({ name, bytes: z.custom<Uint8Array>((value) => value instanceof Uint8Array) });
const numbers = z.custom<ArrayLike<number>>(
  (value) => Array.isArray(value) || value instanceof Float64Array || value instanceof Float32Array,
);
const axis = axisStyleSchema.extend({ label: name });

const figure = z.object({
  title: name.optional(),
  x: axis,
  y: axis,
  lines: z.array(
    lookSchema.extend({
      label: name,
      x: numbers,
      y: numbers,
      band: numbers.optional(),
      slot: count.optional(),
      style: z.enum(LINE_STYLES).optional(),
    }),
  ),
  heatmap: z
    .object({
      label: name,
      values: numbers,
      shape: z.tuple([count, count]).readonly(),
      log: z.boolean().optional(),
    })
    .refine(({ shape, values }) => shape[0] * shape[1] === values.length)
    .optional(),
  square: z.boolean().optional(),
  legend: z.boolean().optional(),
  notes: z.array(name).optional(),
});
const drawing = z.object({ figure, page: pageSchema.optional() });
const table = z.object({
  columns: z.array(name),
  rows: z.array(z.array(z.union([z.string(), z.number(), z.nan(), z.undefined()]))),
});

export const REQUESTS = {
  getState: nothing,
  newProject: nothing,
  /** By its place in the recent list, from the user's bytes, or else through a dialog. */
  openProject: z.object({ recent: count.optional(), file: file.optional() }),
  saveProject: z.object({ elsewhere: z.boolean() }),
  recover: z.object({ id, restore: z.boolean() }),
  importFiles: z.object({ files: z.array(file) }),
  undo: nothing,
  redo: nothing,
  rename: z.object({ id, name }),
  duplicate: z.object({ id }),
  remove: z.object({ ids }),
  setNotes: z.object({ notes: z.string() }),
  addFigure: savedFigureSchema.omit({ id: true }),
  editFigure: savedFigureSchema,
  /** For one of the plots of a case, a run or a sweep. */
  editPlot: z.object({ id, key: id, plot: plotSchema }),

  /** With `vary`, the time is that of the whole sweep. */
  preview: z.object({ draft, fileId: id.optional(), vary: z.array(name).optional(), options }),
  addCase: z.object({ draft }),
  editCase: z.object({ caseId: id, draft }),
  attachFile: z.object({ caseId: id, file }),
  copyCaseOfRun: z.object({ runId: id }),
  commandOf: z.object({ id, options }),

  startRun: z.object({ caseId: id, options }),

  /** A sweep, or with no `vary` a convergence study. */
  startStudy: z.object({ caseId: id, vary: z.array(name).optional(), options }),
  timeEngines: z.object({ caseId: id, options }),
  computeSpectrum: z.object({ caseId: id, wavenumbers: name.optional() }),
  /** Goes on from the last checkpoint, to the run's own end or to a later one. */
  continueRun: z.object({ runId: id, end: name.optional() }),
  controlRuns: z.object({ runIds: ids, wish: z.enum(['pause', 'resume', 'stop']) }),
  getRows: z.object({ id, table: z.enum(['series', 'profiles', 'dataset']), from: count }),
  getPicture: z.object({ runId: id, time: z.number().optional(), cell: count }),
  getStudy: z.object({ studyId: id }),

  exportRun: z.object({
    runId: id,
    part: z.enum(['series', 'profiles', 'distribution', 'fields', 'folder']),
    time: z.number().optional(),
  }),
  exportCase: z.object({ caseId: id }),
  exportTable: z.object({ name, table, format: z.enum(['csv', 'tex']), runIds: ids }),
  exportFigure: drawing.extend({ name, format: z.enum(FIGURE_FORMATS), runIds: ids }),
  proofFigure: drawing,
};

/** A file that the user chose or dropped. */
export type UserFile = z.output<typeof file>;

/** The desktop saves a file through a dialog; a browser is handed the bytes. `kept` is where a replaced project now lies. */
export type Delivery =
  | { kind: 'saved'; path: string; kept?: string; remarks?: Remarks }
  | { kind: 'cancelled' }
  | { kind: 'download'; name: string; bytes: Uint8Array; remarks?: Remarks };

interface Values
  extends
    Record<
      'addCase' | 'copyCaseOfRun' | 'commandOf' | 'startRun' | 'startStudy' | 'addFigure' | 'duplicate',
      string
    >,
    Record<'saveProject' | 'exportRun' | 'exportCase' | 'exportTable' | 'exportFigure', Delivery> {
  getState: WorkbenchState;
  /** The ids of the new items. */
  importFiles: string[];
  preview: Preview;
  computeSpectrum: Spectrum;
  timeEngines: TextTable;

  getRows: { columns: string[]; values: Float64Array; passing?: Float64Array };
  getPicture: { time: number; picture: Float32Array } | undefined;
  getStudy: { table: TextTable; verdict?: string };
  /** The exported page, as a PNG for the screen. */
  proofFigure: Uint8Array;
}

export type RequestName = keyof typeof REQUESTS;
export type Request<Name extends RequestName> = z.output<(typeof REQUESTS)[Name]>;
export type Replies = { [Name in RequestName]: Name extends keyof Values ? Values[Name] : void };
export type Handlers = {
  [Name in RequestName]: (request: Request<Name>) => Replies[Name] | Promise<Replies[Name]>;
};

export type Reply = { value: unknown } | { problems: Fault[] };

/** How the window reaches the workbench. */
export interface Bridge {
  call(name: RequestName, request: unknown): Promise<Reply>;
  listen(listener: (event: WorkbenchEvent) => void): void;
}
