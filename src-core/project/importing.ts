import { range } from '../base/arrays';
import { InputError, within } from '../base/errors';
import { valueAt, type Draft } from '../base/paths';
import { encodeText } from '../base/text';
import { readDraft } from '../case/check';
import { readResolvedCase, readSummary, RESOLVED_CASE, type Files } from '../results/result-files';
import { readCsv } from '../results/tables/csv-reader';
import { textTableToCsv } from '../results/tables/text-table';
import type { Dataset, ProjectCase, ProjectData, ProjectRun, Study } from './model';
import { resultIn } from './project-files';
import { pointFolder, readStudyManifest, STUDY_MANIFEST } from './studies/manifest';

const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));
const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
const stemOf = (path: string): string => nameOf(path).replace(/\.[^.]*$/, '');
const inside = (folder: string, name: string): string => (folder ? `${folder}/${name}` : name);

/** A user's table, with the bytes to store: the clean form, so that Python can read it. */
export function readDataset(
  path: string,
  bytes: Uint8Array,
  id: string,
): { dataset: Dataset; bytes: Uint8Array; remarks: string[] } {
  const { columns, rows, storage } = within(path, () => readCsv(bytes));
  const text = textTableToCsv({
    columns,
    rows: range(rows).map((row) => storage.map((values) => values[row])),
  });
  return { dataset: { id, name: stemOf(path), columns }, bytes: encodeText(text), remarks: [] };
}

/** Sorts a user's files into result folders, sweeps, cases and tables of their own. */
class Importer {
  readonly results = new Map<string, Files>();
  readonly blobs: Files = new Map();
  readonly runs = new Map<string, ProjectRun>();

  constructor(
    private readonly files: Files,
    private readonly newId: () => string,
  ) {}

  addRun(folder: string): void {
    const result = resultIn(this.files, folder);
    within(folder || 'The result', () => {
      const [id, resolved] = [this.newId(), readResolvedCase(result)];
      readSummary(result);
      this.results.set(id, result);
      this.runs.set(folder, { id, name: nameOf(folder) || resolved.name || 'Imported run', case: resolved });
    });
  }

  study(path: string): Study {
    const { name, kind, points } = readStudyManifest(this.files.get(path));
    const linked = points.map((point, index) => {
      const run = this.runs.get(inside(folderOf(path), pointFolder(index)));
      if (run) run.name = point.label;
      return { ...point, runId: run?.id };
    });
    return { id: this.newId(), name, kind, points: linked };
  }

  case(path: string, bytes: Uint8Array): ProjectCase {
    const read = within(path, () => readDraft(bytes));
    if (!('velocity' in read || 'initial' in read))
      throw new InputError(path, 'is not a case: it has neither velocity nor initial.');
    const draft: Draft = { name: stemOf(path), ...read };
    const wanted = nameOf(String(valueAt(draft, ['initial', 'path'])).replaceAll('\\', '/'));
    const array = [...this.files].find(([other]) => nameOf(other) === wanted)?.[1];
    const fileId = array && this.newId();
    if (fileId) this.blobs.set(fileId, array);
    return { id: this.newId(), draft, fileId };
  }

  dataset(path: string, bytes: Uint8Array): Dataset {
    const read = readDataset(path, bytes, this.newId());
    this.blobs.set(read.dataset.id, read.bytes);
    return read.dataset;
  }
}

export function importFiles(files: Files, newId: () => string): ProjectData {
  const importer = new Importer(files, newId);
  const paths = [...files.keys()].sort();
  const isResult = (path: string): boolean =>
    ['case.json', RESOLVED_CASE].includes(nameOf(path)) && files.has(inside(folderOf(path), 'series.csv'));
  for (const folder of new Set(paths.filter(isResult).map(folderOf))) importer.addRun(folder);
  const manifests = paths.filter((path) => nameOf(path) === STUDY_MANIFEST);
  const claimed = new Set([...importer.runs.keys(), ...manifests.map(folderOf)]);
  const loose = [...files].filter(
    ([path]) => !claimed.has(folderOf(path)) && !claimed.has(folderOf(folderOf(path)) || '/'),
  );
  const project = {
    studies: manifests.map((path) => importer.study(path)),
    cases: loose
      .filter(([path]) => /\.jsonc?$/i.test(path))
      .map(([path, bytes]) => importer.case(path, bytes)),
    datasets: loose
      .filter(([path]) => /\.(csv|tsv|txt|dat)$/i.test(path))
      .map(([path, bytes]) => importer.dataset(path, bytes)),
    runs: [...importer.runs.values()],
    figures: [],
    notes: '',
  };
  if (project.cases.length + project.runs.length + project.datasets.length === 0) {
    throw new InputError(
      '',
      'There is nothing to import. Choose a case (.json), a table (.csv, .txt, .dat) or a result folder.',
    );
  }
  return { project, results: importer.results, blobs: importer.blobs };
}
