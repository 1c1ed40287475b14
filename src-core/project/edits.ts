/** What can be done to any item of a project. */
import { mapValues } from '../base/arrays';
import { freeName } from '../base/names';
import { withItemReplaced, type Description } from '../figures/description';
import { ITEM_KINDS, type Plotted, type Project } from './model';
import { caseName } from './names';

type Item = Project[(typeof ITEM_KINDS)[number]][number];

export const nameOf = (item: Item): string => ('draft' in item ? caseName(item.draft) : item.name);

const named = <Kind extends Item>(item: Kind, name: string): Kind =>
  'draft' in item ? { ...item, draft: { ...item.draft, name } } : { ...item, name };

function mapKinds(
  project: Project,
  change: (items: readonly Item[], kind: (typeof ITEM_KINDS)[number]) => Item[],
): Project {
  return { ...project, ...Object.fromEntries(ITEM_KINDS.map((kind) => [kind, change(project[kind], kind)])) };
}

export function find<Kind extends { id: string }>(items: readonly Kind[], id: string): Kind {
  const item = items.find((candidate) => candidate.id === id);
  if (!item) throw new Error('That item is no longer in the project.');
  return item;
}

export const findItem = (project: Project, id: string): Item =>
  find(
    ITEM_KINDS.flatMap((kind): readonly Item[] => project[kind]),
    id,
  );

export const rename = (project: Project, id: string, name: string): Project =>
  mapKinds(project, (items) => items.map((item) => (item.id === id ? named(item, name) : item)));

export function withPlot(project: Project, id: string, key: string, plot: Description): Project {
  const changed = <Kind extends Plotted>(items: readonly Kind[]): Kind[] =>
    items.map((item) => (item.id === id ? { ...item, plots: { ...item.plots, [key]: plot } } : item));
  const { cases, runs, studies } = project;
  return { ...project, cases: changed(cases), runs: changed(runs), studies: changed(studies) };
}

export function duplicate(project: Project, id: string, copyId: string): Project {
  const copyOf = (item: Item, items: readonly Item[]): Item => ({
    ...named(item, freeName(nameOf(item), items.map(nameOf))),
    id: copyId,
    ...('plots' in item &&
      item.plots && { plots: mapValues(item.plots, (plot) => withItemReplaced(plot, id, copyId)) }),
  });
  return mapKinds(project, (items) =>
    items.flatMap((item) => (item.id === id ? [item, copyOf(item, items)] : [item])),
  );
}

/** A study takes its runs with it, unless another study has them too. */
export function remove(project: Project, ids: readonly string[]): Project {
  const runsOf = (removed: boolean): (string | undefined)[] =>
    project.studies
      .filter(({ id }) => ids.includes(id) === removed)
      .flatMap(({ points }) => points.map(({ runId }) => runId));
  const kept = new Set(runsOf(false));
  const gone = new Set([...ids, ...runsOf(true).filter((id) => !kept.has(id))]);
  return mapKinds(project, (items) => items.filter(({ id }) => !gone.has(id)));
}

/** Appends items under names that are free. The runs of a study keep theirs, which only count inside it. */
export function append(project: Project, added: Partial<Project>): Project {
  const studied = new Set(added.studies?.flatMap(({ points }) => points.map(({ runId }) => runId)));
  return mapKinds(project, (items, kind) => {
    const all = [...items];
    for (const item of added[kind] ?? [])
      all.push(studied.has(item.id) ? item : named(item, freeName(nameOf(item), all.map(nameOf))));
    return all;
  });
}
