<script lang="ts">
  import { encodeText } from '../../src-core/base/text';
  import { sortFiles } from '../../src-core/project/importing';
  import { previewTable } from '../../src-core/project/table-preview';
  import type { UserFile } from '../../src-main/workbench/api';
  import Dialog from '../shell/Dialog.svelte';
  import { tableReview } from '../state/projects';
  import PreviewCard from './PreviewCard.svelte';

  /** Files that were chosen, or text that was pasted and may still be edited. */
  const { source }: { source: UserFile[] | string } = $props();

  let text = $derived(typeof source === 'string' ? source : '');
  const files = $derived(
    typeof source !== 'string'
      ? source
      : text.trim()
        ? [{ name: 'Pasted table', bytes: encodeText(text) }]
        : [],
  );
  const sorted = $derived(sortFiles(new Map(files.map(({ name, bytes }) => [name, bytes]))));
  const previews = $derived(sorted.tables.map(([path, bytes]) => previewTable(path, bytes)));
  const refused = $derived(previews.filter((preview) => 'problem' in preview).map(({ path }) => path));
  const others = $derived(sorted.cases.length + sorted.folders.length);
  const canAdd = $derived(previews.length - refused.length + others > 0);

  const add = (): void => tableReview.answer(files.filter(({ name }) => !refused.includes(name)));
</script>

<Dialog
  title={typeof source === 'string' ? 'Paste a table' : 'How your data was read'}
  width={760}
  onclose={() => tableReview.answer()}
>
  {#if typeof source === 'string'}
    <textarea
      aria-label="Text of the table"
      placeholder="Paste rows of numbers here, with their names above."
      rows="6"
      wrap="off"
      data-first={source ? undefined : ''}
      bind:value={text}></textarea>
  {/if}
  {#each previews as preview (preview.path)}<PreviewCard {preview} />{/each}
  <div class="row actions">
    <span class="grow muted">
      {#if others > 0}The cases and results among the files come in too.{/if}
      {#if canAdd && refused.length > 0}What cannot be read is left out.{/if}
    </span>
    <button onclick={() => tableReview.answer()}>Cancel</button>
    <button class="primary" disabled={!canAdd} data-first onclick={add}>Add</button>
  </div>
</Dialog>

<style>
  textarea {
    font-family: ui-monospace, monospace;
    resize: vertical;
  }
  /* In reach below any number of files. */
  .actions {
    position: sticky;
    bottom: -12px;
    margin: -6px 0 -12px;
    padding: 6px 0 12px;
    background: var(--page);
  }
</style>
