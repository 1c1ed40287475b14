import { existsSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { InputError } from '../../src-core/base/errors';
import { LIMITS } from '../../src-core/base/limits';
import { importFiles } from '../../src-core/project/importing';
import type { ProjectData } from '../../src-core/project/model';
import { newId } from '../../src-core/project/names';
import { pointFolder, readStudyManifest, STUDY_MANIFEST } from '../../src-core/project/studies/manifest';
import { RESULT_FILES, type Files } from '../../src-core/results/result-files';
import { unpackProject } from './archive';
import { caseFileIn } from './case-file';
import { readLimited } from './disk';
import { reading } from './errors';

export function readResultFolder(folder: string, names: readonly string[] = RESULT_FILES): Files {
  const pathOf = (name: string): string => join(folder, name === 'case.json' ? caseFileIn(folder) : name);
  const present = names.filter((name) => existsSync(pathOf(name)));
  return new Map(present.map((name) => [name, readLimited(pathOf(name), LIMITS.projectBytes)]));
}

/** A result folder, a sweep's folder or a project file. */
export async function readResults(path: string): Promise<ProjectData> {
  if (!reading(path, () => statSync(path)).isDirectory())
    return unpackProject(path, readLimited(path, LIMITS.projectBytes));
  const files = readResultFolder(path, [...RESULT_FILES, STUDY_MANIFEST]);
  if (files.has(STUDY_MANIFEST)) {
    readStudyManifest(files.get(STUDY_MANIFEST)).points.forEach((_, index) => {
      for (const [name, bytes] of readResultFolder(join(path, pointFolder(index))))
        files.set(`${pointFolder(index)}/${name}`, bytes);
    });
  } else if (!files.has('series.csv') || !files.has('case.json')) {
    throw new InputError(
      path,
      'holds no result. Name a folder that "boltzmann run" or "boltzmann sweep" wrote, or a project.',
    );
  }
  const name = basename(resolve(path));
  return importFiles(new Map([...files].map(([inner, bytes]) => [`${name}/${inner}`, bytes])), newId);
}
