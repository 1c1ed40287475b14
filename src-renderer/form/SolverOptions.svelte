<script lang="ts">
  import { range } from '../../src-core/base/arrays';
  import { messageOf } from '../../src-core/base/errors';
  import type { TextTable } from '../../src-core/results/tables/text-table';
  import { ENGINE_NAMES, type EngineName } from '../../src-core/runtime/engines/catalogue';
  import DataTable from '../compare/DataTable.svelte';
  import Dialog from '../shell/Dialog.svelte';
  import { ask } from '../state/connection';
  import { workbench } from '../state/workbench.svelte';
  import ValueInput from './ValueInput.svelte';

  const { caseId, canTime }: { caseId: string; canTime: boolean } = $props();

  let timing: Promise<TextTable> | undefined = $state();
  const missing = $derived(workbench.machine.missingEngines ?? {});
  const engines = $derived(
    ENGINE_NAMES.filter((name) => !missing[name]).map((name) => [name, name] as const),
  );
  const counts = $derived(
    range(Math.min(64, workbench.machine.cores)).map((index) => [index + 1, String(index + 1)] as const),
  );
</script>

<details>
  <summary>Engine and threads</summary>
  <div class="row">
    <ValueInput
      label="Engine"
      choices={engines}
      value={workbench.options.engine}
      onchange={(engine) => (workbench.options = { ...workbench.options, engine: engine as EngineName })}
    />
    <ValueInput
      label="Threads"
      choices={counts}
      value={workbench.options.threads}
      onchange={(threads) => (workbench.options = { ...workbench.options, threads: threads as number })}
    />
  </div>
  <div hidden={!canTime}>
    <button onclick={() => (timing = ask('timeEngines', { caseId, options: workbench.options }))}>
      Time the engines
    </button>
  </div>
</details>
{#if missing.native}<p class="muted">The slower wasm engine runs here: {missing.native}.</p>{/if}
{#if timing}
  <Dialog title="The engines on this case" width={860} onclose={() => (timing = undefined)}>
    {#await timing}
      <p>Taking a few steps on each engine…</p>
    {:then table}
      <DataTable name="Engines" {table} />
    {:catch error}
      <p class="problem" role="alert">{messageOf(error)}</p>
    {/await}
  </Dialog>
{/if}

<style>
  details {
    padding-top: 8px;
    border-top: 1px solid var(--border);
  }
  div {
    margin-top: 6px;
  }
</style>
