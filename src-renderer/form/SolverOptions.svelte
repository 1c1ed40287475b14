<script lang="ts">
  import { range } from '../../src-core/numerics/arrays';
  import { ENGINE_NAMES, type EngineName } from '../../src-core/plan/engine-names';
  import { workbench } from '../state/workbench.svelte';
  import ValueInput from './ValueInput.svelte';

  const engines = ENGINE_NAMES.map((name) => [name, name] as const);
  const counts = $derived(
    range(Math.min(64, workbench.cores)).map((index) => [index + 1, String(index + 1)] as const),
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
</details>

<style>
  details {
    padding-top: 8px;
    border-top: 1px solid var(--border);
  }
  div {
    margin-top: 6px;
  }
</style>
