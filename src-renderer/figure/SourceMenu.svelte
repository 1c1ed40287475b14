<script lang="ts">
  import { SOURCES, type Source } from '../../src-core/figures/description';
  import { itemsFor, SOURCE_NAMES } from '../../src-core/project/figures/first-figures';
  import { workbench } from '../state/workbench.svelte';

  /** With no `source`, it shows its label, and goes back to that after each choice. */
  const { label, source, onchoose }: { label: string; source?: Source; onchoose(source: Source): void } =
    $props();

  const offered = $derived(
    SOURCES.filter(
      (each) => each === source || each === 'formula' || itemsFor(each, workbench.project).length > 0,
    ),
  );

  function choose(menu: HTMLSelectElement): void {
    onchoose(menu.value as Source);
    if (!source) menu.value = '';
  }
</script>

<select
  class="grow"
  aria-label={label}
  value={source ?? ''}
  onchange={({ currentTarget }) => choose(currentTarget)}
>
  {#if !source}<option value="" disabled>{label}…</option>{/if}
  {#each offered as each (each)}<option value={each}>{SOURCE_NAMES[each]}</option>{/each}
</select>
