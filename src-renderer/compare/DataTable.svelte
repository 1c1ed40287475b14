<script lang="ts">
  import type { Snippet } from 'svelte';
  import { range } from '../../src-core/base/arrays';
  import { formatNumber } from '../../src-core/base/number-format';
  import type { Cell, TextTable } from '../../src-core/results/tables/text-table';
  import { ask } from '../state/connection';
  import { exportWith } from '../state/files';

  interface Props {
    name: string;
    table: TextTable;
    /** The same rows as they are to be read, if not as they are sorted and exported. */
    shown?: TextTable;
    /** Plain names for some columns. Exports keep the columns' own. */
    labels?: Map<string, string>;
    /** The runs behind the table, for the export to record. */
    runIds?: string[];
    /** What stands in front of each row. */
    lead?: Snippet<[number]>;
  }

  const { name, table, shown = table, labels, runIds = [], lead }: Props = $props();

  const SHOWN_ROWS = 1000;
  let sorting: { column: string; sign: number } | undefined = $state.raw();

  function compare(left: Cell, right: Cell): number {
    return typeof left === 'number' && typeof right === 'number'
      ? left - right
      : String(left ?? '').localeCompare(String(right ?? ''), undefined, { numeric: true });
  }

  const order = $derived.by(() => {
    const [column, sign] = [table.columns.indexOf(sorting?.column ?? ''), sorting?.sign ?? 0];
    const cells = table.rows.map((row) => row[column]);
    const isGap = (row: number): number => Number(Number.isNaN(cells[row]));
    // Gaps go last, since they compare with nothing.
    return range(cells.length).sort(
      (left, right) => isGap(left) - isGap(right) || sign * compare(cells[left], cells[right]),
    );
  });

  const sortBy = (column: string): void =>
    void (sorting = { column, sign: sorting?.column === column ? -sorting.sign : 1 });
  const save = (format: 'csv' | 'tex'): void =>
    exportWith(() =>
      ask('exportTable', {
        name,
        format,
        runIds,
        table: { columns: table.columns, rows: order.map((row) => table.rows[row]) },
      }),
    );
</script>

<div class="card scroller">
  <table aria-label={name}>
    <thead>
      <tr>
        {#if lead}<td></td>{/if}
        {#each shown.columns as column, index (index)}
          {@const sign = sorting?.column === column ? sorting.sign : 0}
          <th
            aria-sort={sign ? (sign > 0 ? 'ascending' : 'descending') : undefined}
            class:number={table.rows.some((row) => typeof row[table.columns.indexOf(column)] === 'number')}
          >
            <button
              class="quiet"
              title={labels?.has(column) ? column : undefined}
              onclick={() => sortBy(column)}
            >
              {labels?.get(column) ?? column}{sign ? (sign > 0 ? ' ▴' : ' ▾') : ''}
            </button>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each order.slice(0, SHOWN_ROWS) as row (row)}
        <tr>
          {#if lead}<td>{@render lead(row)}</td>{/if}
          {#each shown.rows[row] as cell, index (index)}
            <td
              class:number={typeof table.rows[row][table.columns.indexOf(shown.columns[index])] === 'number'}
            >
              {typeof cell === 'number' ? (Number.isNaN(cell) ? '' : formatNumber(cell, 5)) : cell}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
<div class="row">
  <button onclick={() => save('csv')}>Table as CSV</button>
  <button onclick={() => save('tex')}>Table as LaTeX</button>
  {#if order.length > SHOWN_ROWS}<span class="muted">
      The first {SHOWN_ROWS} of {order.length} rows are shown.
    </span>{/if}
</div>

<style>
  .scroller {
    flex: none;
    align-self: start;
    min-width: min(420px, 100%);
    max-width: 100%;
    max-height: 62vh;
    overflow: auto;
  }
  table {
    min-width: 100%;
    border-collapse: collapse;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  thead {
    position: sticky;
    top: 0;
    background: var(--raised);
  }
  th {
    padding: 3px 2px;
    text-align: left;
  }
  th button {
    color: inherit;
    font-weight: 600;
  }
  td {
    padding: 3px 9px;
  }
  tbody td {
    border-top: 1px solid var(--border);
  }
  .number {
    text-align: right;
  }
</style>
