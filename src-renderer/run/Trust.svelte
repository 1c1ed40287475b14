<script lang="ts">
  import { formatNumber } from '../../src-core/base/number-format';
  import { withChanges, type Changes, type Draft } from '../../src-core/base/paths';
  import type { Warning } from '../../src-core/base/warnings';
  import { problemOf } from '../../src-core/case/assembly';
  import type { ResolvedCase } from '../../src-core/case/resolved';
  import { ACCURACY_LABELS, thresholdsFor, type Accuracy } from '../../src-core/diagnostics/series/accuracy';
  import { ask } from '../state/connection';
  import { attempt } from '../state/notices.svelte';
  import { workbench } from '../state/workbench.svelte';
  import WarningList from './WarningList.svelte';

  const {
    resolved,
    accuracy,
    warnings,
  }: { resolved: ResolvedCase; accuracy: Accuracy; warnings: Warning[] } = $props();

  const measures = $derived(
    // Measured errors make these signs needless.
    resolved.accuracy === undefined ? (Object.entries(accuracy) as [keyof Accuracy, number][]) : [],
  );
  const thresholds = $derived(thresholdsFor(problemOf(resolved)));

  async function runAgain(changes: Changes): Promise<void> {
    if (!workbench.case) await workbench.show(await ask('copyCaseOfRun', { runId: workbench.view }));
    const item = workbench.case;
    if (!item) return;
    workbench.editCase(item.id, withChanges(item.draft, changes));
    await workbench.startRun(item.id);
  }
</script>

<section class="card" aria-label="Accuracy">
  <dl hidden={measures.length === 0}>
    {#each measures as [measure, value] (measure)}
      {@const over = value > thresholds[measure]}
      <div title="The worst so far. A warning comes above {formatNumber(thresholds[measure])}.">
        <dt class="muted">{ACCURACY_LABELS[measure]}</dt>
        <dd class:over>{over ? '▲' : '✓'} {value === 0 ? 0 : value.toExponential(1)}</dd>
      </div>
    {/each}
  </dl>
  {#if warnings.length > 0}
    <WarningList
      draft={resolved as unknown as Draft}
      {warnings}
      action="Apply and run"
      onapply={(changes) => attempt(() => runAgain(changes))}
    />
  {/if}
</section>

<style>
  section {
    display: grid;
    gap: 6px;
    padding: 6px 10px;
  }
  dl {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 4px 12px;
    margin: 0;
  }
  dl[hidden] {
    display: none;
  }
  dt {
    font-size: 11px;
  }
  dd {
    margin: 0;
    color: var(--good);
    font-variant-numeric: tabular-nums;
  }
  .over {
    color: var(--warning);
    font-weight: 600;
  }
</style>
