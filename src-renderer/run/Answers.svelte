<script lang="ts">
  import { formatNumber } from '../../src-core/base/number-format';
  import type { ResolvedCase } from '../../src-core/case/resolved';
  import { inFormWords } from '../../src-core/results/form-words';
  import { answersOf, describeSolution, nameOfResult } from '../../src-core/results/outcome-text';
  import type { Summary } from '../../src-core/results/summary';

  const { summary, resolved }: { summary: Summary; resolved: ResolvedCase } = $props();

  // The domain of a shock is arbitrary, and so is its Knudsen number.
  const names = $derived(
    summary.results?.shock_thickness ? (['meanFreePath'] as const) : (['kn', 'delta'] as const),
  );
  const measures = $derived(
    names.flatMap((name) => {
      const [value, unit] = [summary[name], name === 'meanFreePath' && resolved.units === 'si' ? ' m' : ''];
      return value === undefined ? [] : { name, text: formatNumber(value, 4) + unit };
    }),
  );
</script>

<section class="card" aria-label="Results">
  <h2>
    Results{resolved.time
      ? ` at t = ${formatNumber(summary.time)}${resolved.units === 'si' ? ' s' : ''}`
      : ''}
  </h2>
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
    <p class="muted">
      {resolved.time
        ? 'The errors are the gaps to second solutions, which differ in one setting each. The charts show them as bands'
        : inFormWords({}, describeSolution(summary))}. Results that are zero within their error are left out.
    </p>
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
