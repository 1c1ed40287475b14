<script lang="ts">
  import { untrack } from 'svelte';
  import { describeFault } from '../../src-core/base/errors';
  import { formatDuration } from '../../src-core/base/number-format';
  import { formatPath } from '../../src-core/base/paths';
  import { fieldsOf } from '../../src-core/case/field-tree';
  import type { ProjectCase } from '../../src-core/project/model';
  import Dialog from '../shell/Dialog.svelte';
  import { ask } from '../state/connection';
  import { Fetched } from '../state/fetched.svelte';
  import { attempt } from '../state/notices.svelte';
  import { workbench } from '../state/workbench.svelte';
  import { suggestedSweep } from './suggestion';

  const { item, onclose }: { item: ProjectCase; onclose(): void } = $props();

  const rows = $state([untrack(() => suggestedSweep(item.draft))]);
  const vary = $derived(rows.map(({ key, values }) => `${key}=${values}`));
  const keys = $derived(
    fieldsOf(item.draft)
      .filter(({ field }) => !['group', 'list', 'variant'].includes(field.kind))
      .map(({ path }) => formatPath(path)),
  );
  const estimate = new Fetched(
    () => vary,
    (asked) =>
      ask('preview', { draft: item.draft, fileId: item.fileId, vary: asked, options: workbench.options }),
  );
</script>

<Dialog title="Sweep" width={620} {onclose}>
  <p class="muted">
    Give a list, such as 16, 32, 64, or a range from:to:count, with :log for even ratios. Every combination is
    run.
  </p>
  <datalist id="case-keys">
    {#each keys as key (key)}<option value={key}></option>{/each}
  </datalist>
  {#each rows as row, index (row)}
    <div class="row">
      <input
        class="grow"
        aria-label="Key {index + 1}"
        list="case-keys"
        placeholder="key"
        bind:value={row.key}
      />
      <input class="grow" aria-label="Values {index + 1}" placeholder="values" bind:value={row.values} />
      <button class="quiet" disabled={rows.length === 1} onclick={() => rows.splice(index, 1)}>Remove</button>
    </div>
  {/each}
  {#each estimate.problems as problem (problem)}<p class="problem" role="alert">
      {describeFault(problem)}
    </p>{/each}
  <div class="row">
    <button onclick={() => rows.push({ key: '', values: '' })}>Add a key</button>
    <span class="grow muted">
      {estimate.value && estimate.problems.length === 0
        ? `${estimate.value.runs} runs, ${formatDuration(estimate.value.seconds)}`
        : ''}
    </span>
    <button
      class="primary"
      disabled={estimate.problems.length > 0}
      onclick={() => attempt(() => workbench.startStudy(item.id, vary))}
    >
      Start the sweep
    </button>
  </div>
</Dialog>
