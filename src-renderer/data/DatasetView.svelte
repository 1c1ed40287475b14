<script lang="ts">
  import type { Dataset } from '../../src-core/project/model';
  import { describedTable, describeSize } from '../../src-core/results/tables/outside-text';
  import DataTable from '../compare/DataTable.svelte';
  import ItemHeader from '../shell/ItemHeader.svelte';
  import { Fetched } from '../state/fetched.svelte';
  import { attempt } from '../state/notices.svelte';
  import { extendTable } from '../state/tables';
  import { workbench } from '../state/workbench.svelte';
  import TableReading from './TableReading.svelte';

  const { dataset }: { dataset: Dataset } = $props();

  const data = new Fetched(
    () => dataset.id,
    (id) => extendTable(id, 'dataset'),
  );
</script>

<ItemHeader>
  <button class="primary" onclick={() => attempt(() => workbench.makeFigure([dataset.id]))}>
    Make a figure
  </button>
</ItemHeader>
{#each data.problems as { message }, index (index)}<p class="problem" role="alert">{message}</p>{/each}
{#if data.value}
  <p class="muted">{describeSize(data.value)}</p>
  <TableReading curves={dataset.curves} remarks={dataset.remarks} />
  <DataTable name={dataset.name} table={describedTable(data.value, dataset)} />
{/if}
