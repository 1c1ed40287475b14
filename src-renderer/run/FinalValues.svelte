<script lang="ts">
  import { formatNumber } from '../../src-core/base/number-format';
  import { withUnit } from '../../src-core/case/units';
  import { columnOf, type Table } from '../../src-core/results/tables/table';
  import { workbench } from '../state/workbench.svelte';

  const { series, isSteady }: { series: Table; isSteady: boolean } = $props();

  const latest = (name: string): number | undefined => columnOf(series, name)?.at(-1);
</script>

<section class="card" aria-label="Latest values">
  <h2>Latest values</h2>
  <dl>
    {#each series.columns.filter((name) => !name.endsWith('_error')) as name (name)}
      {@const error = latest(`${name}_error`)}
      <div>
        <dt class="muted">
          {isSteady && name === 't' ? 'iteration' : withUnit(name, name, workbench.run?.case ?? {})}
        </dt>
        <dd>
          <span data-column={name}>{formatNumber(latest(name) ?? NaN, 8)}</span>{#if error}<span
              class="muted"
            >
              {` ± ${formatNumber(error, 1)}`}
            </span>{/if}
        </dd>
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
    columns: 250px;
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
