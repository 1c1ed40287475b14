<script lang="ts">
  import { ask } from '../state/connection';
  import { attempt } from '../state/notices.svelte';
  import { restoreProject } from '../state/projects';
  import { workbench } from '../state/workbench.svelte';
</script>

{#each workbench.recoverable as { id, name, time } (id)}
  <div class="card row" role="group" aria-label="Unsaved work">
    <span class="grow">
      "{name}" had unsaved work when the workbench ended, on {new Date(time).toLocaleString()}.
    </span>
    <button class="primary" onclick={() => attempt(() => restoreProject(id))}>Restore</button>
    <button onclick={() => attempt(() => ask('recover', { id, restore: false }))}>Discard</button>
  </div>
{/each}

<style>
  div {
    padding: 8px 10px;
    background: var(--warning-surface);
  }
</style>
