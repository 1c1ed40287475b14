import { layersOf, type Description } from '../../src-core/figures/description';
import { nameOf } from '../../src-core/project/edits';
import { composeFigure, runsOfFigure, type Composed } from '../../src-core/project/figures/compose';
import type { FigureData, Picture, TableName } from '../../src-core/project/figures/figure-data';
import type { Project } from '../../src-core/project/model';
import type { Spectrum } from '../../src-core/results/spectrum';
import type { Summary } from '../../src-core/results/summary';
import type { TextTable } from '../../src-core/results/tables/text-table';
import { isActiveState } from '../../src-main/workbench/states';
import { ask } from './connection';
import { Fetched } from './fetched.svelte';
import { Paced } from './paced.svelte';
import { extendTable, type TableCopy } from './tables';
import { workbench } from './workbench.svelte';

/** Pictures are small, but a film of them at many places is not. */
const MOST_ANSWERS = 500;

/** The numbers behind the figures of one view, each fetched once for each change of its run. Create it while a component is set up. */
export class LiveData implements FigureData {
  private readonly paced = new Paced(() => workbench.statuses);
  private readonly tables = new Map<string, { stamp: string; epoch?: number; copy: Promise<TableCopy> }>();
  private readonly answers = new Map<string, Promise<unknown>>();

  get project(): Project {
    return workbench.project;
  }

  /** Changes with a run's results, as often as the machine can draw them. A steady run's last profiles come after its last row. */
  stampOf(id: string): string {
    const status = workbench.statuses[id];
    const { rows = 0 } =
      (isActiveState(status?.state) && this.paced.value[id]?.rows ? this.paced.value[id] : status) ?? {};
    return `${status?.epoch} ${rows} ${status?.summary?.status}`;
  }

  private remembered<Answer>(question: unknown[], fetch: () => Promise<Answer>): Promise<Answer> {
    const key = JSON.stringify(question);
    const answer = (this.answers.get(key) as Promise<Answer> | undefined) ?? fetch();
    this.answers.delete(key);
    this.answers.set(key, answer);
    if (this.answers.size > MOST_ANSWERS) this.answers.delete([...this.answers.keys()][0]);
    return answer;
  }

  summary = (runId: string): Summary | undefined => workbench.statuses[runId]?.summary;

  table(id: string, name: TableName): Promise<TableCopy> {
    const [key, stamp, epoch] = [`${id} ${name}`, this.stampOf(id), workbench.statuses[id]?.epoch];
    const held = this.tables.get(key);
    if (held?.stamp === stamp) return held.copy;
    const before =
      held && held.epoch === epoch ? held.copy.catch(() => undefined) : Promise.resolve(undefined);
    const copy = before.then((known) => extendTable(id, name, known));
    this.tables.set(key, { stamp, epoch, copy });
    return copy;
  }

  picture(runId: string, cell: number, time?: number): Promise<Picture | undefined> {
    return this.remembered([runId, this.stampOf(runId), cell, time], () =>
      ask('getPicture', { runId, cell, time }),
    );
  }

  pictureTimes(runId: string): Promise<number[]> {
    return this.remembered([runId, this.stampOf(runId)], () => ask('getPictureTimes', { runId }));
  }

  outcomes(runIds: readonly string[]): Promise<TextTable> {
    return this.remembered([runIds, runIds.map((id) => this.stampOf(id))], () =>
      ask('getOutcomes', { runIds: [...runIds] }),
    );
  }

  spectrum(caseId: string, wavenumbers?: string): Promise<Spectrum> {
    const { draft } = this.project.cases.find(({ id }) => id === caseId) ?? {};
    return this.remembered([{ caseId, draft, wavenumbers }], () =>
      ask('computeSpectrum', { caseId, wavenumbers }),
    );
  }

  /** A figure that follows its description and all that it plots. */
  follow(
    description: () => Description,
    cell: () => number | undefined = () => undefined,
  ): Fetched<string, Composed> {
    const question = (): string => {
      const [wanted, { cases, studies, datasets }] = [description(), this.project];
      const ids = new Set(layersOf(wanted).flatMap(({ items }) => items));
      const others = [...cases, ...studies, ...datasets].filter(({ id }) => ids.has(id));
      const runs = runsOfFigure(wanted, this.project).map(({ id, name }) => [name, this.stampOf(id)]);
      return JSON.stringify({
        wanted,
        cell: cell(),
        runs,
        others: others.map((item) => ('draft' in item ? item.draft : nameOf(item))),
      });
    };
    return new Fetched(question, (text) => {
      const asked = JSON.parse(text) as { wanted: Description; cell?: number };
      return composeFigure(asked.wanted, this, asked.cell);
    });
  }
}
