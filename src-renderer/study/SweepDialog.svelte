<script lang="ts">
  import { untrack } from 'svelte';
  import { formatDuration, formatNumber } from '../../src-core/base/number-format';
  import type { Plan } from '../../src-core/case/plan';
  import type { ProjectCase } from '../../src-core/project/model';
  import { faultInFormWords } from '../../src-core/results/form-words';
  import Dialog from '../shell/Dialog.svelte';
  import { ask } from '../state/connection';
  import { Fetched } from '../state/fetched.svelte';
  import { attempt } from '../state/notices.svelte';
  import { workbench } from '../state/workbench.svelte';
  import { assignmentOf, gapIn, parametersOf, suggestedKey, suggestedRow } from './suggestion';

  const { item, plan, onclose }: { item: ProjectCase; plan?: Plan; onclose(): void } = $props();

  const GROUPS = [
    ['The problem', false],
    ['Numerical settings', true],
  ] as const;
  const TYPED = ':typed';

  const parameters = $derived(parametersOf(item.draft));
  const rowFor = (choice: string): ReturnType<typeof suggestedRow> & { choice: string } => ({
    ...suggestedRow(item.draft, choice === TYPED ? '' : choice, plan),
    choice,
  });
  const rows = $state([untrack(() => rowFor(suggestedKey(item.draft)))]);
  const gap = $derived(rows.map(gapIn).find(Boolean));
  const vary = $derived(rows.map(assignmentOf));
  const estimate = new Fetched(
    () => (gap ? undefined : vary),
    async (asked) =>
      asked &&
      ask('preview', { draft: item.draft, fileId: item.fileId, vary: asked, options: workbench.options }),
  );
  const forecast = $derived.by(() => {
    if (gap || !estimate.value || estimate.problems.length > 0) return gap;
    const { runs, seconds, knudsenRange = [] } = estimate.value;
    const [least, greatest] = knudsenRange.map((value) => formatNumber(value, 2));
    // The domain of a shock is arbitrary, and so is its Knudsen number.
    const span =
      least === greatest || (plan && 'mach' in plan.case.initial) ? '' : `; Kn from ${least} to ${greatest}`;
    return `${runs} run${runs === 1 ? '' : 's'}, ${formatDuration(seconds)}${span}`;
  });
</script>

<Dialog title="Sweep" width={720} {onclose}>
  <p class="muted">
    The case is run for each value, and with several quantities for every combination.
    {#if plan?.case.units === 'si'}A value may carry its unit, such as 2 mbar.{/if}
    {#if plan?.case.gas.mixture}Where one fraction varies, the others share the rest in their proportions.{/if}
  </p>
  {#each rows as row, index (index)}
    {@const number = index + 1}
    <div class="line">
      <label class="quantity">
        <span>Vary</span>
        <select
          aria-label="Vary {number}"
          value={row.choice}
          onchange={({ currentTarget }) => (rows[index] = rowFor(currentTarget.value))}
        >
          {#if row.choice === ''}<option value="">Choose…</option>{/if}
          {#each GROUPS as [label, wanted] (label)}
            <optgroup {label}>
              {#each parameters.filter(({ isNumerical }) => isNumerical === wanted) as { key, label } (key)}
                <option value={key}>{label}</option>
              {/each}
            </optgroup>
          {/each}
          <option value={TYPED}>Keys of the case file…</option>
        </select>
      </label>
      {#if row.choice === TYPED}
        <label class="grow"><span>Key</span><input aria-label="Key {number}" bind:value={row.key} /></label>
      {/if}
      <label>
        <span>Spacing</span>
        <select aria-label="Spacing {number}" bind:value={row.spacing}>
          <option value="list">A list</option>
          <option value="even">Even</option>
          <option value="log">Logarithmic</option>
        </select>
      </label>
      {#if row.spacing === 'list'}
        <label class="grow">
          <span>Values</span><input aria-label="Values {number}" bind:value={row.values} />
        </label>
      {:else}
        <label class="grow">
          <span>From</span><input aria-label="From {number}" bind:value={row.from} />
        </label>
        <label class="grow"><span>To</span><input aria-label="To {number}" bind:value={row.to} /></label>
        <label class="count">
          <span>Points</span><input aria-label="Points {number}" bind:value={row.count} />
        </label>
      {/if}
      {#if rows.length > 1}<button class="quiet" onclick={() => rows.splice(index, 1)}>Remove</button>{/if}
    </div>
  {/each}
  {#each estimate.problems as problem (problem)}
    <p class="problem" role="alert">{faultInFormWords(item.draft, problem)}</p>
  {/each}
  <div class="row">
    <button onclick={() => rows.push(rowFor(''))}>Add a quantity</button>
    <span class="grow muted" data-testid="forecast">{forecast}</span>
    <button
      class="primary"
      disabled={gap !== undefined || estimate.problems.length > 0}
      onclick={() => attempt(() => workbench.startStudy(item.id, vary))}
    >
      Start the sweep
    </button>
  </div>
</Dialog>

<style>
  .line {
    display: flex;
    align-items: end;
    gap: 8px;
  }
  label {
    display: grid;
    gap: 2px;
  }
  label span {
    color: var(--muted);
    font-size: 11px;
  }
  input,
  select {
    width: 100%;
    height: 26px;
  }
  .quantity {
    flex: 0 1 290px;
  }
  .count {
    width: 54px;
  }
</style>
