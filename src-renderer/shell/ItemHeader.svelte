<script lang="ts">
  import type { Snippet } from 'svelte';
  import { nameOf } from '../../src-core/project/edits';
  import { perform } from '../state/commands';
  import { ask } from '../state/connection';
  import { deleteItems } from '../state/deleting';
  import { attempt } from '../state/notices.svelte';
  import { workbench } from '../state/workbench.svelte';
  import Menu from './Menu.svelte';

  const { more = [], children }: { more?: [string, () => void][]; children?: Snippet } = $props();

  const name = $derived(workbench.item ? nameOf(workbench.item) : '');
  const items: [string, () => void][] = $derived([
    ['Rename', () => perform('rename')],
    ['Duplicate', () => perform('duplicate')],
    ...more,
    ['Delete', () => attempt(() => deleteItems([workbench.view]))],
  ]);

  function finish(text: string): void {
    const id = workbench.renaming;
    workbench.renaming = undefined;
    if (id && text.trim() && text !== name) attempt(() => ask('rename', { id, name: text }));
  }

  let opener: HTMLElement | null = null;

  function begin(input: HTMLInputElement): void {
    opener = document.activeElement as HTMLElement | null;
    input.focus();
    input.select();
  }

  function press(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    // Enter would go on to press the button that gets the focus back.
    event.preventDefault();
    finish(event.key === 'Enter' ? event.currentTarget.value : '');
    opener?.focus();
  }
</script>

<div class="row">
  {#if workbench.renaming === workbench.view}
    <input
      class="grow"
      aria-label="New name"
      data-local
      value={name}
      onblur={({ currentTarget }) => finish(currentTarget.value)}
      onkeydown={press}
      {@attach begin}
    />
  {:else}
    <h1 class="grow" ondblclick={() => perform('rename')}>{name}</h1>
  {/if}
  {@render children?.()}
  <Menu label="More" {items} />
</div>

<style>
  h1 {
    min-width: 200px;
  }
</style>
