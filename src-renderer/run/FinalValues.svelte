<script lang="ts">
  import { formatEstimate, formatNumber } from '../../src-core/base/number-format';
  import { columnOf, type Table } from '../../src-core/results/tables/table';

  const { series, isSteady }: { series: Table; isSteady: boolean } = $props();

  function textOf(name: string): string {
    const [value = NaN, error] = [name, `${name}_error`].map((column) => columnOf(series, column)?.at(-1));
    return error ? formatEstimate(value, error) : formatNumber(value, 8);
  }
</script>

<section class="card" aria-label="Latest values">
  <h2>Latest values</h2>
  <dl>
    {#each series.columns.filter((name) => !name.endsWith('_error')) as name (name)}
      <div>
        <dt class="muted">{isSteady && name === 't' ? 'iteration' : name}</dt>
        <dd data-column={name}>{textOf(name)}</dd>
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
