<script lang="ts">
  import { formatNumber } from '../../src-core/base/number-format';
  import type { ResolvedCase } from '../../src-core/case/resolved';
  import { inFormWords } from '../../src-core/results/form-words';
  import {
    answersOf,
    describeSolution,
    groupOfAnswer,
    nameOfResult,
    type AnswerGroup,
  } from '../../src-core/results/outcome-text';
  import type { Summary } from '../../src-core/results/summary';

  const { summary, resolved }: { summary: Summary; resolved: ResolvedCase } = $props();

  // The domain of a shock is arbitrary, and so is its Knudsen number.
  const names = $derived(
    summary.results?.shock_thickness ? (['meanFreePath'] as const) : (['kn', 'delta'] as const),
  );
  const measures: ReturnType<typeof answersOf> = $derived(
    names.flatMap((name) => {
      const [value, unit] = [summary[name], name === 'meanFreePath' && resolved.units === 'si' ? ' m' : ''];
      return value === undefined ? [] : { name, text: formatNumber(value, 4) + unit };
    }),
  );

  const FOLDED: [AnswerGroup, string][] = [
    ['probes', 'At the probes'],
    ['means', 'Means over the gas and along each side'],
  ];
  const answersIn = (group: AnswerGroup): typeof measures =>
    answersOf(summary, resolved).filter(({ name }) => groupOfAnswer(name, resolved) === group);
</script>

{#snippet list(answers: typeof measures)}
  <dl>
    {#each answers as { name, text } (name)}
      <div title={name}>
        <dt class="muted">{nameOfResult(name, resolved.gas)}</dt>
        <dd data-result={name}>{text}</dd>
      </div>
    {/each}
  </dl>
{/snippet}

<section class="card" aria-label="Results">
  <h2>
    Results{resolved.time
      ? ` at t = ${formatNumber(summary.time)}${resolved.units === 'si' ? ' s' : ''}`
      : ''}
  </h2>
  {@render list([...answersIn('main'), ...measures])}
  {#each FOLDED as [group, title] (group)}
    {@const answers = answersIn(group)}
    {#if answers.length > 0}
      <details>
        <summary class="muted">{title}</summary>
        {@render list(answers)}
      </details>
    {/if}
  {/each}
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
