import type { Draft } from '../../src-core/case/paths';
import type { RunOptions } from '../../src-core/plan/plan';
import { EMPTY_PROJECT, type Project } from '../../src-core/project/model';
import type { RunStatus, WorkbenchEvent } from '../../src-main/workbench/api';
import { ask, bridge } from './connection';
import { attempt } from './notices.svelte';

export type View = { kind: 'gallery' } | { kind: 'case' | 'run'; id: string };

export const isActive = (status?: RunStatus): boolean =>
  ['queued', 'running', 'paused', 'stopping'].includes(status?.state ?? '');

/** The window's copy of the workbench's state, and what the user is looking at. */
class WorkbenchView {
  private confirmed: Project = $state.raw(EMPTY_PROJECT);
  /** Edits that the workbench has not answered yet. Its echo of an older one must not undo newer typing. */
  private typed: Record<string, Draft | undefined> = $state.raw({});
  statuses: Record<string, RunStatus> = $state.raw({});
  cores = $state(1);
  options: RunOptions = $state.raw({});
  view: View = $state.raw({ kind: 'gallery' });

  readonly project: Project = $derived({
    ...this.confirmed,
    cases: this.confirmed.cases.map((item) => ({ ...item, draft: this.typed[item.id] ?? item.draft })),
  });
  private readonly selectedId = $derived('id' in this.view ? this.view.id : undefined);
  readonly run = $derived(this.project.runs.find(({ id }) => id === this.selectedId));
  readonly case = $derived(this.project.cases.find(({ id }) => id === (this.run?.caseId ?? this.selectedId)));

  private receive(event: WorkbenchEvent): void {
    if (event.kind === 'status') {
      this.statuses = { ...this.statuses, [event.runId]: event.status };
    } else {
      ({ project: this.confirmed, statuses: this.statuses, cores: this.cores } = event.state);
    }
  }

  /** A reply can overtake the event that goes with it, so whoever needs both asks again. */
  async refresh(): Promise<void> {
    this.receive({ kind: 'state', state: await ask('getState', {}) });
  }

  connect(): void {
    bridge.listen((event) => this.receive(event));
    attempt(() => this.refresh());
  }

  async show(view: View): Promise<void> {
    await this.refresh();
    this.view = view;
  }

  async editCase(caseId: string, draft: Draft): Promise<void> {
    this.typed = { ...this.typed, [caseId]: draft };
    await ask('editCase', { caseId, draft });
    await this.refresh();
    if (this.typed[caseId] === draft) this.typed = { ...this.typed, [caseId]: undefined };
  }

  async startRun(caseId: string): Promise<void> {
    const draft = this.typed[caseId];
    if (draft) await ask('editCase', { caseId, draft });
    await this.show({ kind: 'run', id: await ask('startRun', { caseId, options: this.options }) });
  }
}

export const workbench = new WorkbenchView();
