<script lang="ts">
  import { formatDuration, formatNumber } from '../../src-core/formats/numbers';
  import { describeSettings } from '../../src-core/plan/describe';
  import type { ProjectRun } from '../../src-core/project/model';
  import type { RunStatus } from '../../src-main/workbench/api';
  import { perform } from '../state/commands';
  import { isActive } from '../state/workbench.svelte';
  import { findingsOf } from '../../src-core/formats/outcome-text';

  const { run, status }: { run: ProjectRun; status: RunStatus } = $props();

  const { state, progress, summary } = $derived(status);
  const time = $derived(summary?.time ?? progress?.time ?? 0);
  const settings = $derived(describeSettings(run.case));
  const detail = $derived.by(() => {
    if (summary) {
      return `${summary.steps} steps in ${formatNumber(summary.seconds, 2)} s on ${summary.engine}, ${summary.threads} thread${summary.threads === 1 ? '' : 's'}`;
    }
    return state === 'running' && progress ? `${formatDuration(progress.secondsLeft)} left` : '';
  });
</script>

<header>
  <div class="row">
    <h1 class="grow">{run.name}</h1>
    {#if isActive(status)}
      <button disabled={state !== 'running' && state !== 'paused'} onclick={() => perform('pause')}>
        {state === 'paused' ? 'Resume' : 'Pause'}
      </button>
      <button disabled={state === 'stopping'} onclick={() => perform('stop')}>Stop</button>
    {/if}
    <button disabled={status.rows === 0} onclick={() => perform('exportSeries')}>Export CSV</button>
  </div>
  <p class="muted">{settings}</p>
  <div class="row">
    <strong role="status" class:problem={state === 'failed'}>
      {state[0].toUpperCase() + state.slice(1)}
    </strong>
    <progress class="grow" aria-label="Progress" max={run.case.time.end} value={time}></progress>
    <span class="muted detail" data-testid="progress">
      t = {formatNumber(time)} of {formatNumber(run.case.time.end)}{detail && `; ${detail}`}
    </span>
  </div>
  {#each summary ? findingsOf(summary) : [] as sentence (sentence)}<p>{sentence}</p>{/each}
  {#if status.error}<p class="problem" role="alert">{status.error}</p>{/if}
</header>

<style>
  header {
    display: grid;
    gap: 3px;
  }
  .detail {
    min-width: 220px;
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
</style>
