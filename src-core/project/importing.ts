import { InputError, within } from '../base/errors';
import { valueAt, type Draft } from '../base/paths';
import { encodeText } from '../base/text';
import { readDraft } from '../case/check';
import { readResolvedCase, readSummary, RESOLVED_CASE, type Files } from '../results/result-files';
import { formatOf, readOutsideTable } from '../results/tables/outside-table';
import { describedTable } from '../results/tables/outside-text';
import { textTableToCsv } from '../results/tables/text-table';
import type { Dataset, ProjectCase, ProjectData, ProjectRun, Study } from './model';
import { resultIn } from './project-files';
import { pointFolder, readStudyManifest, STUDY_MANIFEST } from './studies/manifest';

const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));
const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
const stemOf = (path: string): string => nameOf(path).replace(/(?<!^(log|dump))\.[a-z][^.]*$/i, '');
const isJson = (path: string): boolean => /\.jsonc?$/i.test(path);
const inside = (folder: string, name: string): string => (folder ? `${folder}/${name}` : name);

const LONGEST_REMARK = 5000;

/** A user's table, with the bytes to store: the clean form, so that Python can read it. */
export function readDataset(
  path: string,
  bytes: Uint8Array,
  id: string,
): { dataset: Dataset; bytes: Uint8Array; remarks: string[] } {
  const table = within(path, () => readOutsideTable(bytes, nameOf(path)));
  const { columns, units, curves, remarks } = table;
  const dataset: Dataset = {
    id,
    name: stemOf(path) || nameOf(path),
    columns,
    ...(units.some(Boolean) && { units }),
    ...(curves.length > 0 && { curves }),
    ...(remarks.length > 0 && { remarks: remarks.map((text) => text.slice(0, LONGEST_REMARK)) }),
  };
  return { dataset, bytes: encodeText(textTableToCsv(describedTable(table, {}))), remarks };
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

/** OpenFOAM and SPARTA give their files no ending. In a folder, such a file must show what it is. */
function isTable(path: string, bytes: Uint8Array): boolean {
  if (/\.(csv|tsv|txt|dat|plt|tec|xy)$/i.test(path)) return true;
  if (/\.(npy|boltz)$/i.test(path)) return false;
  return formatOf(bytes) !== undefined || (folderOf(path) === '' && !isJson(path));
}

/** The result folders and sweeps among some files, and the cases and tables outside of them. */
export function sortFiles(files: Files): {
  folders: string[];
  manifests: string[];
  cases: [string, Uint8Array][];
  tables: [string, Uint8Array][];
} {
  const paths = [...files.keys()].sort();
  const isResult = (path: string): boolean =>
    ['case.json', RESOLVED_CASE].includes(nameOf(path)) && files.has(inside(folderOf(path), 'series.csv'));
  const folders = [...new Set(paths.filter(isResult).map(folderOf))];
  const manifests = paths.filter((path) => nameOf(path) === STUDY_MANIFEST);
  const claimed = new Set([...folders, ...manifests.map(folderOf)]);
  const loose = [...files].filter(
    ([path]) => !claimed.has(folderOf(path)) && !claimed.has(folderOf(folderOf(path)) || '/'),
  );
  const tables = loose.filter(([path, bytes]) => isTable(path, bytes));
  return {
    folders,
    manifests,
    tables,
    cases: loose.filter((file) => isJson(file[0]) && !tables.includes(file)),
  };
}

export function importFiles(files: Files, newId: () => string): ProjectData {
  const importer = new Importer(files, newId);
  const { folders, manifests, cases, tables } = sortFiles(files);
  for (const folder of folders) importer.addRun(folder);
  const project = {
    studies: manifests.map((path) => importer.study(path)),
    cases: cases.map(([path, bytes]) => importer.case(path, bytes)),
    datasets: tables.map(([path, bytes]) => importer.dataset(path, bytes)),
    runs: [...importer.runs.values()],
    figures: [],
    notes: '',
  };
  if (project.cases.length + project.runs.length + project.datasets.length === 0) {
    throw new InputError(
      '',
      'There is nothing to import. Choose a case (.json), a table or a result folder.',
    );
  }
  return { project, results: importer.results, blobs: importer.blobs };
}
