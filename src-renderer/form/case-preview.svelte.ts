import type { Fault } from '../../src-core/base/errors';
import type { Preview } from '../../src-core/project/studies/preview';
import { ask } from '../state/connection';
import { Fetched } from '../state/fetched.svelte';
import { workbench } from '../state/workbench.svelte';

/** The plan of the open case, which its form and its sketch share. Create it while a component is set up. */
export class CasePreview {
  // As text, so that an equal copy of the case does not ask again.
  private readonly question = $derived.by(() => {
    const { id, draft, fileId } = workbench.case ?? {};
    return JSON.stringify({ id, draft, fileId, options: workbench.options });
  });
  private askedAbout: string | undefined = $state();
  private readonly fetched = new Fetched(
    () => this.question,
    async (text): Promise<{ id?: string; text: string; preview?: Preview }> => {
      const { id, ...request } = JSON.parse(text);
      try {
        return { id, text, preview: id && (await ask('preview', request)) };
      } finally {
        this.askedAbout = id;
      }
    },
  );

  /** The last good one; it stays while the case is at fault. */
  get value(): Preview | undefined {
    const { id, preview } = this.fetched.value ?? {};
    return id === workbench.case?.id ? preview : undefined;
  }

  get isCurrent(): boolean {
    return this.fetched.value?.text === this.question;
  }

  get problems(): Fault[] {
    return this.askedAbout === workbench.case?.id ? this.fetched.problems : [];
  }
}
