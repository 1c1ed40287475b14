<script lang="ts">
  import type { Drawing, Layer } from '../../src-core/figures/description';
  import { COLOUR_MAPS, type ColourMap } from '../../src-core/figures/figure';
  import FormulaInput from './FormulaInput.svelte';
  import RangeInputs from './RangeInputs.svelte';

  const { layer, draw, onchange }: { layer: Layer; draw: Drawing; onchange(changes: Partial<Layer>): void } =
    $props();

  const set = (changes: Layer['colours']): void => onchange({ colours: { ...layer.colours, ...changes } });
</script>

{#if draw === 'contours'}<FormulaInput
    label="levels"
    hint="even; or a list"
    value={layer.levels}
    invalid={false}
    onchange={(levels) => onchange({ levels })}
  />{/if}
{#if draw === 'map' || draw === 'contours'}
  <div class="row">
    <RangeInputs name="the colours" range={layer.colours} onchange={set} />
    <label>
      <input
        type="checkbox"
        checked={layer.colours?.log}
        onchange={() => set({ log: !layer.colours?.log })}
      /> log colours
    </label>
  </div>
  <div class="row">
    <input
      class="grow"
      aria-label="Label of the colours"
      placeholder="Label of the colours"
      value={layer.colours?.label ?? ''}
      oninput={({ currentTarget }) => set({ label: currentTarget.value || undefined })}
    />
    <select
      aria-label="Colour map"
      value={layer.colours?.map ?? 'viridis'}
      onchange={({ currentTarget }) => set({ map: currentTarget.value as ColourMap })}
    >
      {#each COLOUR_MAPS as map (map)}<option>{map}</option>{/each}
    </select>
  </div>
{/if}
