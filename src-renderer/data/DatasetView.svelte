<script lang="ts">
  import { range } from '../../src-core/base/arrays';
  import type { Dataset } from '../../src-core/project/model';
  import ItemHeader from '../shell/ItemHeader.svelte';
  import { Fetched } from '../state/fetched.svelte';
  import { extendTable } from '../state/tables';
  import DataTable from '../compare/DataTable.svelte';

  const { dataset }: { dataset: Dataset } = $props();

  const data = new Fetched(
    () => dataset.id,
    (id) => extendTable(id, 'dataset'),
  );
</script>

<ItemHeader />
<p class="muted">
  This is how the file was read. To lay it over a chart, open a figure and choose it under "Your data".
</p>
{#if data.value}
  {@const { columns, rows, storage } = data.value}
  <DataTable
    name={dataset.name}
    table={{ columns, rows: range(rows).map((row) => storage.map((values) => values[row])) }}
  />
{/if}
