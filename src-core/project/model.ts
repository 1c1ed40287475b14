import type { z } from 'zod';
import type { Draft } from '../base/paths';
import type { ResolvedCase } from '../case/resolved';
import type { Description } from '../figures/description';
import type { Files } from '../results/result-files';
import type { Dataset } from './dataset';
import type { firstFormatFigureSchema, savedFigureSchema, studySchema } from './schemas';

/** An item with plots of its own. Only those that the user has changed are listed. */
export interface Plotted {
  id: string;
  plots?: Record<string, Description>;
}

export interface ProjectCase extends Plotted {
  draft: Draft;
  /** The stored array that `initial.path` stands for. A case in a project never reads the disk. */
  fileId?: string;
}

/** A run keeps its own copy of the case, so that editing the case never changes it. */
export interface ProjectRun extends Plotted {
  name: string;
  /** The case that it was started from, which may since have changed or gone. */
  caseId?: string;
  case: ResolvedCase;
  /** That case as the user had set it. Imported runs, and those of format 1, have none. */
  startedFrom?: Draft;
}

export type SavedFigure = z.output<typeof savedFigureSchema>;
export type FirstFormatFigure = z.output<typeof firstFormatFigureSchema>;
export type Study = z.output<typeof studySchema>;
export type { Dataset };

/** Never changed in place: an edit makes a new one that shares the rest. */
export interface Project {
  cases: readonly ProjectCase[];
  runs: readonly ProjectRun[];
  studies: readonly Study[];
  figures: readonly SavedFigure[];
  /** The user's own tables. */
  datasets: readonly Dataset[];
  notes: string;
}

export const EMPTY_PROJECT: Project = {
  cases: [],
  runs: [],
  studies: [],
  figures: [],
  datasets: [],
  notes: '',
};

export const ITEM_KINDS = ['cases', 'runs', 'studies', 'figures', 'datasets'] as const;
export type ItemKind = (typeof ITEM_KINDS)[number];

/** A project with all that its items stand for. */
export interface ProjectData {
  project: Project;
  /** The result folder of each run. */
  results: Map<string, Files>;
  /** Initial arrays by `fileId`, and datasets by their id. */
  blobs: Files;
}
