<script lang="ts">
  import { AUTOMATIC_TITLE, type Panel } from '../../src-core/figures/description';
  import { LEGEND_PLACES, type Figure, type LegendPlace } from '../../src-core/figures/figure';
  import RangeInputs from './RangeInputs.svelte';

  const {
    panel,
    figure,
    onchange,
  }: { panel: Panel; figure: Figure; onchange(changes: Partial<Panel>): void } = $props();

  const NAMES = { x: 'x', y: 'y', right: 'the second axis' };
</script>

<fieldset>
  <legend>Axes</legend>
  {#each ['x', 'y', 'right'] as const as axis (axis)}
    {@const shown = figure[axis]}
    {#if shown}
      <input
        aria-label="Label of {NAMES[axis]}"
        placeholder="Label of {NAMES[axis]}; $…$ is TeX"
        spellcheck="false"
        value={panel[axis]?.label ?? shown.label}
        oninput={({ currentTarget }) => onchange({ [axis]: { ...panel[axis], label: currentTarget.value } })}
      />
      <div class="row">
        <RangeInputs
          name={NAMES[axis]}
          range={panel[axis]}
          onchange={(range) => onchange({ [axis]: range })}
        />
        <label>
          <input
            type="checkbox"
            checked={panel[axis]?.log ?? shown.log}
            onchange={({ currentTarget }) =>
              onchange({ [axis]: { ...panel[axis], log: currentTarget.checked } })}
          />
          log {axis}
        </label>
      </div>
    {/if}
  {/each}
  <input
    aria-label="Title"
    placeholder="Title; $…$ is TeX"
    value={panel.title ?? (figure.title ? AUTOMATIC_TITLE : '')}
    oninput={({ currentTarget }) => onchange({ title: currentTarget.value })}
  />
  <select
    aria-label="Legend"
    value={panel.legend ?? ''}
    onchange={({ currentTarget }) => onchange({ legend: (currentTarget.value || undefined) as LegendPlace })}
  >
    <option value="">Legend: if needed</option>
    {#each LEGEND_PLACES as place (place)}<option value={place}>
        Legend: {place === 'auto' ? 'best place' : place.replace('-', ' ')}
      </option>{/each}
  </select>
</fieldset>
