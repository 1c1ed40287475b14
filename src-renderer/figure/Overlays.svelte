<script lang="ts">
  import type { SavedFigure } from '../../src-core/project/model';
  import { pickFiles } from '../state/files';
  import { attempt } from '../state/notices.svelte';
  import { importFiles } from '../state/projects';
  import { workbench } from '../state/workbench.svelte';

  type Overlays = SavedFigure['overlays'];

  const { overlays, onchange }: { overlays: Overlays; onchange(overlays: Overlays): void } = $props();

  const datasets = $derived(workbench.project.datasets);

  function add(...ids: string[]): void {
    const added = datasets
      .filter(({ id }) => ids.includes(id))
      .map(({ id, columns }) => ({ datasetId: id, x: columns[0], y: columns[1] ?? columns[0] }));
    if (added.length > 0) onchange([...overlays, ...added]);
  }

  const addFile = async (): Promise<void> =>
    add(...(await importFiles(await pickFiles({ accept: '.csv,.tsv,.txt,.dat' }))));
</script>

<fieldset>
  <legend>Your data</legend>
  {#each overlays as overlay, index (index)}
    {@const dataset = datasets.find(({ id }) => id === overlay.datasetId)}
    {#if dataset}
      <div class="row">
        {#each ['x', 'y'] as const as axis (axis)}
          <select
            class="grow"
            aria-label="{axis} of {dataset.name}"
            value={overlay[axis]}
            onchange={({ currentTarget }) =>
              onchange(overlays.with(index, { ...overlay, [axis]: currentTarget.value }))}
          >
            {#each dataset.columns as column (column)}<option>{column}</option>{/each}
          </select>
        {/each}
        <button class="quiet" onclick={() => onchange(overlays.toSpliced(index, 1))}>Remove</button>
      </div>
    {/if}
  {/each}
  <div class="row">
    <button onclick={() => attempt(addFile)}>Add a CSV…</button>
    {#each datasets as { id, name } (id)}<button class="quiet" onclick={() => add(id)}>
        + {name}
      </button>{/each}
  </div>
</fieldset>
