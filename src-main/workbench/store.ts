import type { ResolvedCase } from '../../src-core/case/resolved';
import { append, find } from '../../src-core/project/edits';
import { History } from '../../src-core/project/history';
import { EMPTY_PROJECT, type Project, type ProjectData } from '../../src-core/project/model';
import type { Files } from '../../src-core/results/result-files';
import { RunEntry } from './run-entry';

/** The open project: its items with their history, and the results and files that they stand for. */
export class Store {
  private history = new History(EMPTY_PROJECT);
  readonly entries = new Map<string, RunEntry>();
  readonly blobs: Files = new Map();
  /** Counts the changes to results, which the history does not hold. */
  revision = 0;

  constructor(private readonly changed: () => void) {}

  get project(): Project {
    return this.history.present;
  }

  get canUndo(): boolean {
    return this.history.canUndo;
  }

  get canRedo(): boolean {
    return this.history.canRedo;
  }

  get data(): ProjectData {
    const { project, blobs } = this;
    return {
      project,
      blobs,
      results: new Map(project.runs.map(({ id }) => [id, this.entries.get(id)?.files ?? new Map()])),
    };
  }

  entry(runId: string): RunEntry {
    return this.entries.get(find(this.project.runs, runId).id) as RunEntry;
  }

  private takeIn({ project, results, blobs }: ProjectData): void {
    for (const run of project.runs)
      this.entries.set(run.id, RunEntry.stored(results.get(run.id) ?? new Map(), run.case));
    blobs.forEach((bytes, id) => this.blobs.set(id, bytes));
  }

  /** Tells nobody: whoever opens a project has more to set first. */
  replace(data: ProjectData): void {
    this.entries.clear();
    this.blobs.clear();
    this.takeIn(data);
    this.history = new History(data.project);
  }

  import(data: ProjectData): void {
    this.takeIn(data);
    this.edit(append(this.project, data.project));
  }

  /** Edits with the same `topic` that come in quick succession undo as one. */
  edit(next: Project, topic?: string): void {
    this.history.edit(next, topic);
    if (topic === undefined) this.forgetUnreachable();
    this.changed();
  }

  /** Undo takes back edits, and never work that was computed. */
  addComputed(added: Partial<Project>): void {
    const grown = append(this.project, added);
    const [runs, studies] = [
      grown.runs.slice(this.project.runs.length),
      grown.studies.slice(this.project.studies.length),
    ];
    this.history.amend((project) => ({
      ...project,
      runs: [...project.runs, ...runs],
      studies: [...project.studies, ...studies],
    }));
    this.changed();
  }

  /** A run that is extended has a new end, whatever is undone later. */
  setCaseOfRun(runId: string, resolved: ResolvedCase): void {
    this.history.amend((project) => ({
      ...project,
      runs: project.runs.map((run) => (run.id === runId ? { ...run, case: resolved } : run)),
    }));
    this.changed();
  }

  travel(direction: 'undo' | 'redo'): void {
    this.history[direction]();
    this.changed();
  }

  private forgetUnreachable(): void {
    const reachable = new Set(this.history.all.flatMap(({ runs }) => runs.map(({ id }) => id)));
    for (const id of this.entries.keys()) if (!reachable.has(id)) this.entries.delete(id);
  }
}
