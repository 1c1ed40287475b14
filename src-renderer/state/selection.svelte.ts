import { ITEM_KINDS } from '../../src-core/project/model';
import { workbench, type View } from './workbench.svelte';

/** The items that a command acts on: the one in view, or several that were picked in the lists. */
class Selection {
  private picked: { view: View; ids: string[] } | undefined = $state.raw();

  readonly ids: string[] = $derived.by(() => {
    const { project, view } = workbench;
    const wanted = this.picked?.view === view ? this.picked.ids : [view];
    return wanted.filter((id) => ITEM_KINDS.some((kind) => project[kind].some((item) => item.id === id)));
  });

  show(view: View): void {
    this.picked = undefined;
    workbench.view = view;
  }

  /** The view stays as it is, and leaving it ends the selection. */
  pick(ids: string[]): void {
    this.picked = { view: workbench.view, ids };
  }
}

export const selection = new Selection();
