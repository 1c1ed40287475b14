import { changeBetween, goneFrom } from '../../src-core/project/changes';
import { ask } from './connection';
import { notices, type Notice } from './notices.svelte';
import { workbench } from './workbench.svelte';

let last: Notice | undefined;

/** Says what was undone or redone, unless it happened before the user's eyes. */
export async function travel(direction: 'undo' | 'redo'): Promise<void> {
  // A field that is not part of the project keeps its own undo.
  if (document.activeElement?.closest('[data-local]')) return void document.execCommand(direction);
  await workbench.settled();
  const before = workbench.project;
  await ask(direction, {});
  await workbench.refresh();
  const after = workbench.project;
  const change = direction === 'undo' ? changeBetween(after, before) : changeBetween(before, after);
  if (last) notices.dismiss(last);
  if (!change) return;
  const view = change.id ?? ':notes';
  const isInView = view === workbench.view || view === workbench.case?.id;
  if (isInView && change.isEdit) return;
  const canShow = !isInView && !goneFrom(before, after).includes(view);
  last = notices.offer(
    `${direction === 'undo' ? 'Undid' : 'Redid'} ${change.text}.`,
    canShow ? ['Show', () => (workbench.view = view)] : undefined,
  );
}
