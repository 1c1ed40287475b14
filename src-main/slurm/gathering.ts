import { join } from 'node:path';
import { withChanges, type Draft } from '../../src-core/base/paths';
import { approachOf } from '../../src-core/case/approaches';
import type { ResolvedCase } from '../../src-core/case/resolved';
import { append } from '../../src-core/project/edits';
import { newId } from '../../src-core/project/names';
import { mergeBatches } from '../../src-core/project/studies/batches';
import {
  caseFiles,
  INITIAL_COPY,
  outputFiles,
  readResolvedCase,
  readResult,
} from '../../src-core/results/result-files';
import { packProject } from '../files/archive';
import { writeAtomically } from '../files/disk';
import { readResultFolder, readResults } from '../files/result-reader';
import { statusIn, type StudyFolder } from '../files/study-folder';
import type { Ledger } from './ledger';

/** Gives each point whose batches have all completed the result of the whole. */
export function mergeFinishedBatches({ study, pieces, record }: Ledger): void {
  record.points.forEach(({ batches }, point) => {
    if (batches === 1 || statusIn(study.pointPath(point))) return;
    const paths = pieces.filter((piece) => piece.point === point).map(({ path }) => path);
    if (paths.some((path) => statusIn(path) !== 'completed')) return;
    const folders = paths.map((path) =>
      readResultFolder(path, ['case.json', INITIAL_COPY, 'summary.json', 'series.csv', 'final.npy']),
    );
    const cases = folders.map(readResolvedCase);
    const sizes = cases.map((batch) => approachOf(batch).independentRuns);
    const merged = mergeBatches(
      folders.map((files, index) => readResult(files, cases[index])),
      sizes,
    );
    const whole = withChanges(cases[0] as unknown as Draft, {
      'method.batch': null,
      'method.batches': null,
    }) as unknown as ResolvedCase;
    // Backwards, so that the summary is written last.
    for (const [name, bytes] of [
      ...outputFiles(merged),
      ...caseFiles(whole, folders[0].get(INITIAL_COPY)),
    ].reverse())
      writeAtomically(join(study.pointPath(point), name), bytes);
  });
}

/** The sweep, its runs and its case, as a project for the desktop. */
export async function writeProject(study: StudyFolder, path: string): Promise<void> {
  const data = await readResults(study.path);
  writeAtomically(
    path,
    packProject({
      ...data,
      project: append(data.project, { cases: [{ id: newId(), draft: study.read().case }] }),
    }),
  );
}
