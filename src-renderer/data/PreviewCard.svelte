<script lang="ts">
  import { range } from '../../src-core/base/arrays';
  import type { TablePreview } from '../../src-core/project/table-preview';
  import { exactNumber } from '../../src-core/results/tables/csv-writer';
  import { describeSize } from '../../src-core/results/tables/outside-text';
  import TableReading from './TableReading.svelte';

  const { preview }: { preview: TablePreview } = $props();

  const FIRST_ROWS = 6;

  /** The last row too, since a file often goes wrong at its end. */
  const rowsShown = (rows: number): number[] =>
    rows > FIRST_ROWS + 2 ? [...range(FIRST_ROWS), -1, rows - 1] : range(rows);
</script>

<section class="stack" aria-label={preview.path}>
  {#if 'problem' in preview}
    <p class="problem" role="alert"><strong>{preview.path}</strong>: {preview.problem}</p>
  {:else}
    {@const { table } = preview}
    <p><strong>{preview.path}</strong> <span class="muted">{table.format}: {describeSize(table)}</span></p>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (The arrow keys scroll it.) -->
    <div class="card scroller" role="group" aria-label="Rows" tabindex="0">
      <table>
        <thead>
          <tr>
            {#each table.columns as name, column (column)}
              <th>
                {name}
                {#if table.units[column]}<span class="muted">[{table.units[column]}]</span>{/if}
              </th>
            {/each}
          </tr>
        </thead>
        <tbody>
          {#each rowsShown(table.rows) as row (row)}
            <tr>
              {#each table.storage as values, column (column)}
                <td>{row < 0 ? '⋮' : exactNumber(values[row])}</td>
              {/each}
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
    <TableReading curves={table.curves} remarks={table.remarks} />
  {/if}
</section>

<style>
  section {
    gap: 6px;
  }
  p {
    overflow-wrap: anywhere;
  }
  .scroller {
    overflow-x: auto;
  }
  table {
    min-width: 100%;
    border-collapse: collapse;
    font-variant-numeric: tabular-nums;
    text-align: right;
    white-space: nowrap;
  }
  th,
  td {
    padding: 2px 9px;
  }
  th {
    background: var(--raised);
  }
  th span {
    font-weight: normal;
  }
</style>
