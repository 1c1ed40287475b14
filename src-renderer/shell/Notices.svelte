<script lang="ts">
  import { notices } from '../state/notices.svelte';
</script>

<div class="notices" aria-live="polite">
  {#each notices.list as notice (notice)}
    <div class="card" class:error={notice.error} role={notice.error ? 'alert' : undefined}>
      <span class="grow">{notice.text}</span>
      <button class="quiet" onclick={() => notices.dismiss(notice)}>Dismiss</button>
    </div>
  {/each}
</div>

<style>
  .notices {
    position: fixed;
    bottom: 14px;
    left: 50%;
    z-index: 10;
    display: grid;
    gap: 6px;
    transform: translateX(-50%);
  }
  .card {
    display: flex;
    align-items: start;
    gap: 12px;
    max-width: 680px;
    padding: 8px 12px;
    box-shadow: 0 3px 14px #0004;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  .error {
    border-color: var(--error);
    background: var(--error-surface);
  }
</style>
