<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import type { Draft } from '../../src-core/base/paths';
  import { describeKey } from '../../src-core/case/wording';
  import { differingSettings } from '../../src-core/project/studies/settings-table';
  import { isActiveState } from '../../src-main/workbench/states';
  import { ask } from '../state/connection';
  import { deleteItems } from '../state/deleting';
  import { attempt } from '../state/notices.svelte';
  import { workbench } from '../state/workbench.svelte';
  import DataTable from './DataTable.svelte';

  const ticked = new SvelteSet<string>();
  const runs = $derived(workbench.project.runs);
  const chosen = $derived(runs.map(({ id }) => id).filter((id) => ticked.has(id)));
  const active = $derived(
    runs.map(({ id }) => id).filter((id) => isActiveState(workbench.statuses[id]?.state)),
  );
  const settings = $derived(differingSettings(runs.map((run) => run.case)));
  const labels = $derived(new Map(settings.columns.map((key, column) => [key, labelOf(key, column)])));
  const table = $derived({
    columns: ['run', 'status', 'warnings', 'seconds', ...settings.columns],
    rows: runs.map(({ id, name }, index) => {
      const { state, summary } = workbench.statuses[id];
      return [
        name,
        state,
        summary?.warnings.length,
        summary && Number(summary.seconds.toPrecision(3)),
        ...settings.rows[index],
      ];
    }),
  });

  /** A unit is named only if every run that has the setting is in it. */
  function labelOf(key: string, column: number): string {
    const words = runs
      .filter((_, row) => settings.rows[row][column] !== undefined)
      .map((run) => describeKey(run.case as unknown as Draft, key));
    const [{ name, unit } = { name: key }] = words;
    if (words.some((other) => other.name !== name)) return key;
    return unit && words.every((other) => other.unit === unit) ? `${name} [${unit}]` : name;
  }

  function tickAll(): void {
    if (chosen.length === runs.length) ticked.clear();
    else for (const { id } of runs) ticked.add(id);
  }
</script>

<div class="row">
  <h1 class="grow">Compare runs</h1>
  {#if active.length > 0}
    <button onclick={() => attempt(() => ask('controlRuns', { runIds: active, wish: 'stop' }))}>
      Stop the queue ({active.length})
    </button>
  {/if}
  <button disabled={runs.length === 0} onclick={tickAll}>
    {chosen.length === runs.length ? 'Select none' : 'Select all'}
  </button>
  <button disabled={chosen.length === 0} onclick={() => attempt(() => deleteItems(chosen))}> Delete </button>
  <button
    class="primary"
    disabled={chosen.length === 0}
    onclick={() => attempt(() => workbench.makeFigure(chosen))}
  >
    Overlay
  </button>
</div>
<p class="muted">
  {runs.length === 0
    ? 'There are no runs yet.'
    : 'The table shows the settings in which the runs differ. Tick some, and overlay them.'}
</p>
{#if runs.length > 0}
  <DataTable name="Runs" {table} {labels} runIds={runs.map(({ id }) => id)}>
    {#snippet lead(row: number)}
      {@const { id, name } = runs[row]}
      <input
        type="checkbox"
        aria-label="Select {name}"
        checked={ticked.has(id)}
        onchange={() => ticked.delete(id) || ticked.add(id)}
      />
      <button class="quiet" aria-label="Open {name}" onclick={() => (workbench.view = id)}>Open</button>
    {/snippet}
  </DataTable>
{/if}
