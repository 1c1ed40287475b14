/** The files inside a .boltz archive. docs/projects.md describes them. */
import { z } from 'zod';
import { InputError, within } from '../base/errors';
import { formatJson } from '../base/json';
import { encodeText } from '../base/text';
import { VERSION } from '../base/version';
import {
  readResolvedCase,
  readSummary,
  RESOLVED_CASE,
  RESULT_FILES,
  type Files,
} from '../results/result-files';
import { draftSchema, readStored } from '../results/stored-json';
import type { ProjectData, ProjectRun } from './model';
import { datasetSchema } from './dataset';
import { idSchema, plotsSchema, savedFigureSchema, studySchema } from './schemas';

export const PROJECT_FORMAT = 2;
export const MANIFEST = 'project.json';

const manifestSchema = z.object({
  format: z.literal([1, PROJECT_FORMAT]),
  notes: z.string(),
  cases: z.array(
    z.object({ id: idSchema, case: draftSchema, fileId: idSchema.optional(), plots: plotsSchema }),
  ),
  runs: z.array(
    z.object({
      id: idSchema,
      name: z.string(),
      caseId: idSchema.optional(),
      startedFrom: draftSchema.optional(),
      plots: plotsSchema,
    }),
  ),
  studies: z.array(studySchema),
  figures: z.array(savedFigureSchema),
  datasets: z.array(datasetSchema),
});

export const runFolder = (id: string): string => `runs/${id}`;

/** The files that one result folder holds. No other name is ever looked at. */
export function resultIn(files: Files, folder: string): Files {
  const prefix = folder && `${folder}/`;
  return new Map(
    RESULT_FILES.flatMap((name) => {
      const bytes = (name === 'case.json' && files.get(prefix + RESOLVED_CASE)) || files.get(prefix + name);
      return bytes ? [[name, bytes] as const] : [];
    }),
  );
}

const blobPaths = ({
  cases,
  datasets,
}: Pick<ProjectData['project'], 'cases' | 'datasets'>): [string, string][] => [
  ...cases.flatMap(({ fileId }): [string, string][] => (fileId ? [[fileId, `arrays/${fileId}.npy`]] : [])),
  ...datasets.map(({ id }): [string, string] => [id, `datasets/${id}.csv`]),
];

export function writeProjectFiles({ project, results, blobs }: ProjectData): Files {
  const manifest = {
    format: PROJECT_FORMAT,
    version: VERSION,
    ...project,
    cases: project.cases.map(({ id, draft, fileId, plots }) => ({ id, case: draft, fileId, plots })),
    runs: project.runs.map(({ id, name, caseId, startedFrom, plots }) => ({
      id,
      name,
      caseId,
      startedFrom,
      plots,
    })),
  };
  const files: Files = new Map([[MANIFEST, encodeText(formatJson(manifest))]]);
  for (const { id } of project.runs) {
    for (const [name, bytes] of results.get(id) ?? []) files.set(`${runFolder(id)}/${name}`, bytes);
  }
  for (const [id, path] of blobPaths(project)) files.set(path, blobs.get(id) ?? new Uint8Array(0));
  return files;
}

export function readProjectFiles(files: Files): ProjectData {
  const { notes, studies, figures, datasets, ...manifest } = readStored(
    MANIFEST,
    files.get(MANIFEST),
    manifestSchema,
    PROJECT_FORMAT,
  );
  const ids = [manifest.cases, manifest.runs, studies, figures, datasets].flatMap((items) =>
    items.map(({ id }) => id),
  );
  if (new Set(ids).size < ids.length) throw new InputError(MANIFEST, 'gives two items the same id.');
  const results = new Map(manifest.runs.map(({ id }) => [id, resultIn(files, runFolder(id))]));
  const runs = manifest.runs.map((run): ProjectRun =>
    within(runFolder(run.id), () => {
      const result = results.get(run.id) ?? new Map();
      readSummary(result);
      return { ...run, case: readResolvedCase(result) };
    }),
  );
  const cases = manifest.cases.map(({ case: draft, ...rest }) => ({ ...rest, draft }));
  const blobs: Files = new Map();
  for (const [id, path] of blobPaths({ cases, datasets })) {
    const bytes = files.get(path);
    if (!bytes) throw new InputError(path, 'is missing.');
    blobs.set(id, bytes);
  }
  return { project: { cases, runs, studies, figures, datasets, notes }, results, blobs };
}
