<script lang="ts">
  import { layersOf, withLayer, type Description } from '../../src-core/figures/description';
  import {
    LINE_STYLES,
    lookOf,
    MARKERS,
    PRINT_COLOURS,
    type Line,
    type LineStyle,
    type Marker,
  } from '../../src-core/figures/figure';
  import type { LookStyle } from '../../src-core/figures/style';
  import NumberInput from './NumberInput.svelte';

  const {
    description,
    lines,
    onchange,
  }: { description: Description; lines: Line[]; onchange(description: Description): void } = $props();

  const looksOf = ({ layerId }: Line): Record<string, LookStyle> =>
    layersOf(description).find(({ id }) => id === layerId)?.looks ?? {};

  function set(line: Line, changes: LookStyle): void {
    const [looks, key] = [looksOf(line), line.key ?? ''];
    onchange(
      withLayer(description, line.layerId, { looks: { ...looks, [key]: { ...looks[key], ...changes } } }),
    );
  }
</script>

<fieldset>
  <legend>Lines</legend>
  {#each lines as line, index (index)}
    {@const own = looksOf(line)[line.key ?? ''] ?? {}}
    {@const look = lookOf(line, index, PRINT_COLOURS)}
    {@const name = `line ${index + 1}`}
    {#if line.layerId}
      <div class="row">
        <input
          type="checkbox"
          aria-label="Show {name}"
          checked={!own.hidden}
          onchange={() => set(line, { hidden: !own.hidden })}
        />
        <input
          type="color"
          aria-label="Colour of {name}"
          value={look.colour}
          onchange={({ currentTarget }) => set(line, { colour: currentTarget.value })}
        />
        <input
          class="grow"
          aria-label="Label of {name}"
          spellcheck="false"
          placeholder={line.name}
          value={own.label ?? line.label}
          oninput={({ currentTarget }) => set(line, { label: currentTarget.value })}
        />
      </div>
      <div class="row look">
        <select
          aria-label="Style of {name}"
          value={look.style}
          onchange={({ currentTarget }) => set(line, { style: currentTarget.value as LineStyle })}
        >
          {#each LINE_STYLES as style (style)}<option>{style}</option>{/each}
        </select>
        {#if look.style.endsWith('points')}
          <select
            aria-label="Marker of {name}"
            value={look.marker}
            onchange={({ currentTarget }) => set(line, { marker: currentTarget.value as Marker })}
          >
            {#each MARKERS as marker (marker)}<option>{marker}</option>{/each}
          </select>
          <label>
            <input
              type="checkbox"
              checked={look.filled}
              onchange={() => set(line, { filled: !look.filled })}
            /> filled
          </label>
        {/if}
        <NumberInput
          label="Width of {name}"
          hint="1 pt"
          least={0.1}
          most={10}
          value={own.width}
          onchange={(width) => set(line, { width })}
        />
      </div>
    {/if}
  {/each}
</fieldset>

<style>
  input[type='color'] {
    flex: none;
    width: 26px;
    height: 26px;
    padding: 0;
    border: none;
    background: none;
  }
  .look {
    gap: 3px;
    margin-bottom: 4px;
    white-space: nowrap;
  }
</style>
