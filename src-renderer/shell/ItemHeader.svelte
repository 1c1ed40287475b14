<script lang="ts">
  import type { Snippet } from 'svelte';
  import { nameOf } from '../../src-core/project/edits';
  import { perform } from '../state/commands';
  import { ask } from '../state/connection';
  import { attempt } from '../state/notices.svelte';
  import { workbench } from '../state/workbench.svelte';
  import Menu from './Menu.svelte';

  const { more = [], children }: { more?: [string, () => void][]; children?: Snippet } = $props();

  const name = $derived(workbench.item ? nameOf(workbench.item) : '');
  const items: [string, () => void][] = $derived([
    ['Rename', () => perform('rename')],
    ['Duplicate', () => perform('duplicate')],
    ...more,
    ['Delete', () => perform('remove')],
  ]);

  function finish(text: string): void {
    const id = workbench.renaming;
    workbench.renaming = undefined;
    if (id && text.trim() && text !== name) attempt(() => ask('rename', { id, name: text }));
  }

  function press({ key, currentTarget }: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (key === 'Enter' || key === 'Escape') finish(key === 'Enter' ? currentTarget.value : '');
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
      {@attach (input) => input.select()}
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
