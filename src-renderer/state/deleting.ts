import { describeItems, goneFrom } from '../../src-core/project/changes';
import { remove } from '../../src-core/project/edits';
import { figuresUsing } from '../../src-core/project/figure-uses';
import { ask } from './connection';
import { notices } from './notices.svelte';
import { Question } from './question.svelte';
import { workbench } from './workbench.svelte';

export const deletion = new Question<{ what: string; figures: string[] }, true>();

/** Asks first if a figure plots any of the items. Gives whether they were deleted. */
export async function deleteItems(ids: string[]): Promise<boolean> {
  await workbench.settled();
  const { project } = workbench;
  const gone = goneFrom(project, remove(project, ids));
  const thinned = project.studies.filter(({ points }) =>
    points.some(({ runId = '' }) => gone.includes(runId)),
  );
  const figures = figuresUsing(project, [...gone, ...thinned.map(({ id }) => id)])
    .filter(({ id }) => !gone.includes(id))
    .map(({ name }) => name);
  const what = describeItems(project, ids);
  if (figures.length > 0 && !(await deletion.ask({ what, figures }))) return false;
  await ask('remove', { ids });
  await workbench.refresh();
  notices.show(`Deleted ${what}. Undo brings ${ids.length > 1 ? 'them' : 'it'} back.`);
  return true;
}
