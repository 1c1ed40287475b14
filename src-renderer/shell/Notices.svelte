<script lang="ts">
  import { notices, type Notice } from '../state/notices.svelte';

  // As a popover, shown anew for each message, it stays above an open dialog.
  function raise(element: HTMLElement): void {
    if (element.matches(':popover-open')) element.hidePopover();
    if (notices.list.length > 0) element.showPopover();
  }

  function act(notice: Notice): void {
    notices.dismiss(notice);
    notice.action?.[1]();
  }
</script>

<div class="notices" popover="manual" aria-live="polite" {@attach raise}>
  {#each notices.list as notice (notice)}
    <div class="card" class:error={notice.error} role={notice.error ? 'alert' : undefined}>
      <span class="grow">{notice.text}</span>
      {#if notice.action}<button class="quiet" onclick={() => act(notice)}>{notice.action[0]}</button>{/if}
      <button class="quiet" onclick={() => notices.dismiss(notice)}>Dismiss</button>
    </div>
  {/each}
</div>

<style>
  .notices {
    inset: auto 0 6px;
    padding: 12px;
    border: none;
    background: none;
    color: inherit;
  }
  .card + .card {
    margin-top: 6px;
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
