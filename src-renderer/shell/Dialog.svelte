<script lang="ts">
  import type { Snippet } from 'svelte';

  const {
    title,
    width,
    onclose,
    children,
  }: { title: string; width: number; onclose(): void; children: Snippet } = $props();

  /** A dialog that is only removed would not hand the focus back. */
  function open(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement as HTMLElement | null;
    dialog.showModal();
    dialog.querySelector<HTMLElement>('[data-first]:enabled')?.focus({ preventScroll: true });
    return () => opener?.focus();
  }
</script>

<dialog class="card" aria-label={title} data-local style:width="{width}px" {onclose} {@attach open}>
  <div class="stack">
    <header class="row">
      <h2 class="grow">{title}</h2>
      <button onclick={onclose}>Close</button>
    </header>
    {@render children()}
  </div>
</dialog>

<style>
  dialog {
    max-width: 96vw;
    max-height: 94vh;
    padding: 12px 14px;
    background: var(--page);
    color: inherit;
  }
  dialog::backdrop {
    background: #0007;
  }
  h2 {
    font-size: 15px;
    overflow-wrap: anywhere;
  }
</style>
