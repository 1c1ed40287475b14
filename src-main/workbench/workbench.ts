import { randomUUID } from 'node:crypto';
import { gridOf } from '../../src-core/case/resolved';
import { pictureLayout } from '../../src-core/figures/pictures';
import { tableToCsv } from '../../src-core/formats/csv-writer';
import { rowsOf } from '../../src-core/formats/table';
import { encodeText } from '../../src-core/formats/text';
import { planRun } from '../../src-core/plan/plan';
import { previewOf } from '../../src-core/plan/preview';
import {
  caseName,
  EMPTY_PROJECT,
  freeName,
  type Project,
  type ProjectCase,
} from '../../src-core/project/model';
import { thisMachine } from '../installation';
import type { SolverSpawner } from '../solver/protocol';
import type { Handlers, Reply, WorkbenchEvent, WorkbenchState } from './api';
import { deliver, fileNameOf, type Dialogs } from './delivery';
import { answer } from './gateway';
import { RunEntry } from './run-entry';
import { RunQueue } from './run-queue';
import { withValue } from '../../src-core/case/paths';

export interface Host {
  spawnSolver: SolverSpawner;
  dialogs?: Dialogs;
}

function find<Item extends { id: string }>(items: readonly Item[], id: string): Item {
  const item = items.find((candidate) => candidate.id === id);
  if (!item) throw new Error('That item is no longer in the project.');
  return item;
}

/** The cases, the runs and the queue behind every front. */
export class Workbench {
  private project: Project = EMPTY_PROJECT;
  private readonly entries = new Map<string, RunEntry>();
  private readonly files = new Map<string | undefined, Uint8Array>();
  private readonly listeners = new Set<(event: WorkbenchEvent) => void>();
  private readonly queue: RunQueue;

  constructor(private readonly host: Host) {
    this.queue = new RunQueue(host.spawnSolver);
  }

  private get state(): WorkbenchState {
    const statuses = Object.fromEntries(this.project.runs.map(({ id }) => [id, this.entry(id).status]));
    return { project: this.project, statuses, cores: thisMachine().cores };
  }

  private entry(runId: string): RunEntry {
    return this.entries.get(find(this.project.runs, runId).id) as RunEntry;
  }

  private emit(event: WorkbenchEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  private change(changes: Partial<Project>): void {
    this.project = { ...this.project, ...changes };
    this.emit({ kind: 'state', state: this.state });
  }

  private readonly handlers: Handlers = {
    getState: () => this.state,
    preview: ({ draft, fileId, options }) =>
      previewOf(planRun({ draft, file: this.files.get(fileId) }, options, thisMachine())),
    addCase: ({ draft }) => {
      const { cases } = this.project;
      const name = freeName(
        caseName(draft),
        cases.map((other) => caseName(other.draft)),
      );
      const id = randomUUID();
      this.change({ cases: [...cases, { id, draft: { ...draft, name } }] });
      return id;
    },
    editCase: ({ caseId, draft }) =>
      this.change({
        cases: this.project.cases.map((item) => (item.id === caseId ? { ...item, draft } : item)),
      }),
    attachFile: ({ caseId, file }) => {
      const fileId = randomUUID();
      this.files.set(fileId, file.bytes);
      const attach = (item: ProjectCase): ProjectCase => ({
        ...item,
        fileId,
        draft: withValue(item.draft, ['initial', 'path'], file.name),
      });
      this.change({ cases: this.project.cases.map((item) => (item.id === caseId ? attach(item) : item)) });
    },
    startRun: ({ caseId, options }) => {
      const { cases, runs } = this.project;
      const { draft, fileId } = find(cases, caseId);
      const plan = planRun({ draft, file: this.files.get(fileId) }, options, thisMachine());
      const [id, entry] = [randomUUID(), new RunEntry()];
      this.entries.set(id, entry);
      const name = freeName(
        caseName(draft),
        runs.map((run) => run.name),
      );
      this.change({ runs: [...runs, { id, name, caseId, case: plan.case, fileId: plan.file && fileId }] });
      this.queue.add({
        plan,
        entry,
        changed: () => this.emit({ kind: 'status', runId: id, status: entry.status }),
      });
      return id;
    },
    controlRun: ({ runId, wish }) => this.queue.control(this.entry(runId), wish),
    getRows: ({ runId, table, from }) => {
      const { result, latest } = this.entry(runId);
      const { columns, rows } = result[table];
      return {
        columns,
        values: rowsOf(result[table], Math.min(from, rows)),
        passing: table === 'profiles' ? latest?.profiles : undefined,
      };
    },
    getPicture: ({ runId, time, cell }) => {
      const found = this.entry(runId).snapshot(time);
      const { length } = pictureLayout(gridOf(find(this.project.runs, runId).case).points);
      return found && { time: found.time, picture: found.pictures.slice(cell * length, (cell + 1) * length) };
    },
    exportSeries: ({ runId }) => {
      const name = fileNameOf(find(this.project.runs, runId).name, 'csv');
      return deliver(this.host.dialogs, name, encodeText(tableToCsv(this.entry(runId).result.series)));
    },
  };

  call(name: unknown, request: unknown): Promise<Reply> {
    return answer(this.handlers, name, request);
  }

  /** Gives a function that ends the subscription. */
  subscribe(listener: (event: WorkbenchEvent) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  close(): void {
    this.queue.close();
  }
}
