<script lang="ts">
  import { describeSettings } from '../../src-core/case/describe';
  import type { ProjectCase } from '../../src-core/project/model';
  import ItemHeader from '../shell/ItemHeader.svelte';
  import { perform } from '../state/commands';
  import { ask } from '../state/connection';
  import { exportWith } from '../state/files';
  import { workbench } from '../state/workbench.svelte';

  const { item }: { item: ProjectCase } = $props();

  const runs = $derived(workbench.project.runs.filter(({ caseId }) => caseId === item.id).slice(-50));
  const more: [string, () => void][] = [
    ['Copy as command', () => perform('copyCommand')],
    ['Export the case…', () => exportWith(() => ask('exportCase', { caseId: item.id }))],
  ];
</script>

<ItemHeader {more} />
<p class="muted">Set the case up on the right, then press Run. An empty field takes the value shown in it.</p>
{#each runs as run (run.id)}
  <button class="card" onclick={() => (workbench.view = run.id)}>
    <strong>{run.name}</strong> ({workbench.statuses[run.id].state})<br />
    <span class="muted">{describeSettings(run.case)}</span>
  </button>
{/each}

<style>
  button {
    padding: 6px 10px;
    text-align: left;
    white-space: normal;
  }
</style>
