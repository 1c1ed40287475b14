<script lang="ts">
  import { formatNumber } from '../../src-core/base/number-format';
  import type { ResolvedCase } from '../../src-core/case/resolved';
  import { answersOf, describeSolution, nameOfResult } from '../../src-core/results/outcome-text';
  import type { Summary } from '../../src-core/results/summary';
  const { summary, resolved }: { summary: Summary; resolved: ResolvedCase } = $props();

  const measures = $derived([
    ...(summary.kn === undefined ? [] : [{ name: 'kn', text: formatNumber(summary.kn, 4) }]),
    ...(summary.delta === undefined ? [] : [{ name: 'delta', text: formatNumber(summary.delta, 4) }]),
  ]);
</script>

<section class="card" aria-label="Results">
  <h2>Results</h2>
  <dl>
    {#each [...answersOf(summary, resolved), ...measures] as { name, text } (name)}
      <div title={name}>
        <dt class="muted">{nameOfResult(name)}</dt>
        <dd data-result={name}>{text}</dd>
      </div>
    {/each}
  </dl>
  <details>
    <summary class="muted">How it was solved</summary>
    <p class="muted">{describeSolution(summary)}. Results that are zero within their error are left out.</p>
  </details>
</section>

<style>
  section {
    padding: 8px 10px;
  }
  dl {
    margin: 6px 0;
    columns: 340px;
    column-gap: 28px;
  }
  div {
    display: flex;
    justify-content: space-between;
    gap: 12px;
  }
  dd {
    margin: 0;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
</style>
