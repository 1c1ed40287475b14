<script lang="ts">
  import { formatNumber } from '../../src-core/base/number-format';
  import type { Table } from '../../src-core/results/tables/table';

  const { series, isSteady }: { series: Table; isSteady: boolean } = $props();
</script>

<section class="card" aria-label="Latest values">
  <h2>Latest values</h2>
  <dl>
    {#each series.columns as name, column (name)}
      <div>
        <dt class="muted">{isSteady && name === 't' ? 'iteration' : name}</dt>
        <dd data-column={name}>{formatNumber(series.storage[column][series.rows - 1], 8)}</dd>
      </div>
    {/each}
  </dl>
</section>

<style>
  section {
    padding: 8px 10px;
  }
  dl {
    margin: 6px 0 0;
    columns: 230px;
    column-gap: 24px;
  }
  div {
    display: flex;
    justify-content: space-between;
    gap: 8px;
  }
  dd {
    margin: 0;
    font-variant-numeric: tabular-nums;
  }
</style>
