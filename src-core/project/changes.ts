/** Says in words what an edit did to a project. */
import { quote } from '../base/errors';
import { nameOf } from './edits';
import { ITEM_KINDS, type ItemKind, type Project } from './model';

type Item = Project[ItemKind][number];

export interface Change {
  /** Such as: deleting the run "Couette". */
  text: string;
  /** The one item that was edited or renamed, or the first that came or went. None for the notes. */
  id?: string;
  isEdit: boolean;
}

const NOUNS: Record<ItemKind, string> = {
  cases: 'case',
  runs: 'run',
  studies: 'study',
  figures: 'figure',
  datasets: 'table',
};

const itemsOf = (project: Project): Map<string, { kind: ItemKind; item: Item }> =>
  new Map(ITEM_KINDS.flatMap((kind) => project[kind].map((item) => [item.id, { kind, item }] as const)));

/** A study stands for its runs. */
function withoutStudied({ studies }: Project, ids: readonly string[]): string[] {
  const listed = studies.filter(({ id }) => ids.includes(id));
  const studied = new Set(listed.flatMap(({ points }) => points.map(({ runId }) => runId)));
  return ids.filter((id) => !studied.has(id));
}

/** Such as: the run "Couette", or: 3 items. */
export function describeItems(project: Project, ids: readonly string[]): string {
  const own = withoutStudied(project, ids);
  const only = own.length === 1 ? itemsOf(project).get(own[0]) : undefined;
  return only ? `the ${NOUNS[only.kind]} ${quote(nameOf(only.item))}` : `${own.length} items`;
}

/** The items of `before` that `after` lacks. */
export function goneFrom(before: Project, after: Project): string[] {
  const kept = itemsOf(after);
  return [...itemsOf(before).keys()].filter((id) => !kept.has(id));
}

export function changeBetween(before: Project, after: Project): Change | undefined {
  const moves = [
    { verb: 'deleting', project: before, ids: goneFrom(before, after) },
    { verb: 'adding', project: after, ids: goneFrom(after, before) },
  ];
  for (const { verb, project, ids } of moves)
    if (ids.length > 0)
      return {
        text: `${verb} ${describeItems(project, ids)}`,
        id: withoutStudied(project, ids)[0],
        isEdit: false,
      };
  const old = itemsOf(before);
  for (const [id, { item }] of itemsOf(after)) {
    const was = old.get(id)?.item ?? item;
    if (JSON.stringify(was) === JSON.stringify(item)) continue;
    const text =
      nameOf(was) === nameOf(item)
        ? `a change to ${describeItems(after, [id])}`
        : `renaming ${describeItems(before, [id])} to ${quote(nameOf(item))}`;
    return { text, id, isEdit: true };
  }
  return before.notes === after.notes ? undefined : { text: 'a change to the notes', isEdit: true };
}
