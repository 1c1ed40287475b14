<script lang="ts">
  import { LINE_STYLES, lookOf, PALETTE, type Figure, type LineStyle } from '../../src-core/figures/figure';
  import { COLUMN_WIDTHS, lineKey, pageOf, type FigureStyle } from '../../src-core/figures/style';
  import NumberInput from './NumberInput.svelte';

  const {
    figure,
    style,
    onchange,
  }: { figure: Figure; style: FigureStyle; onchange(style: FigureStyle): void } = $props();

  type Look = NonNullable<FigureStyle['lines']>[string];

  const page = $derived(pageOf(style.page));
  const setPart = <Part extends 'x' | 'y' | 'page'>(part: Part, changes: FigureStyle[Part]): void =>
    onchange({ ...style, [part]: { ...style[part], ...changes } });
  const setLine = (key: string, changes: Look): void =>
    onchange({ ...style, lines: { ...style.lines, [key]: { ...style.lines?.[key], ...changes } } });
</script>

<fieldset>
  <legend>Axes</legend>
  <input
    aria-label="Title"
    placeholder="Title; _&#123;…&#125; lowers, ^&#123;…&#125; raises"
    value={style.title ?? figure.title ?? ''}
    oninput={({ currentTarget }) => onchange({ ...style, title: currentTarget.value })}
  />
  {#each ['x', 'y'] as const as axis (axis)}
    <input
      aria-label="Label of {axis}"
      value={style[axis]?.label ?? figure[axis].label}
      oninput={({ currentTarget }) => setPart(axis, { label: currentTarget.value })}
    />
    {#if !figure.heatmap}
      <div class="row">
        <NumberInput
          label="Start of {axis}"
          hint="from"
          value={style[axis]?.min}
          onchange={(min) => setPart(axis, { min })}
        />
        <NumberInput
          label="End of {axis}"
          hint="to"
          value={style[axis]?.max}
          onchange={(max) => setPart(axis, { max })}
        />
        <label>
          <input
            type="checkbox"
            checked={style[axis]?.log ?? figure[axis].log}
            onchange={({ currentTarget }) => setPart(axis, { log: currentTarget.checked })}
          />
          log {axis}
        </label>
      </div>
    {/if}
  {/each}
</fieldset>

{#if figure.lines.length > 0}
  <fieldset>
    <legend>Lines</legend>
    {#each figure.lines as line, index (index)}
      {@const key = lineKey(line, index)}
      {@const look = lookOf({ ...line, ...style.lines?.[key] }, index, PALETTE)}
      <div class="row">
        <input
          type="color"
          aria-label="Colour of line {index + 1}"
          value={look.colour}
          onchange={({ currentTarget }) => setLine(key, { colour: currentTarget.value })}
        />
        <input
          class="grow"
          aria-label="Label of line {index + 1}"
          value={style.lines?.[key]?.label ?? line.label}
          oninput={({ currentTarget }) => setLine(key, { label: currentTarget.value })}
        />
        <select
          aria-label="Style of line {index + 1}"
          value={look.style}
          onchange={({ currentTarget }) => setLine(key, { style: currentTarget.value as LineStyle })}
        >
          {#each LINE_STYLES as name (name)}<option>{name}</option>{/each}
        </select>
      </div>
    {/each}
    <label>
      <input
        type="checkbox"
        checked={style.legend ?? figure.legend ?? figure.lines.length > 1}
        onchange={({ currentTarget }) => onchange({ ...style, legend: currentTarget.checked })}
      /> Legend
    </label>
  </fieldset>
{/if}

<fieldset>
  <legend>Page</legend>
  <div class="row">
    {#each Object.entries(COLUMN_WIDTHS) as [name, width] (name)}
      <button
        class="grow"
        aria-pressed={page.width === width}
        onclick={() => setPart('page', { width, height: undefined })}
      >
        {name} column
      </button>
    {/each}
  </div>
  <div class="row">
    <NumberInput
      label="Width in millimetres"
      hint={page.width}
      least={30}
      most={600}
      value={style.page?.width}
      onchange={(width) => setPart('page', { width })}
    /> ×
    <NumberInput
      label="Height in millimetres"
      hint={page.height}
      least={20}
      most={600}
      value={style.page?.height}
      onchange={(height) => setPart('page', { height })}
    /> mm
  </div>
  <div class="row">
    <NumberInput
      label="Text size in points"
      hint={page.fontSize}
      least={4}
      most={30}
      value={style.page?.fontSize}
      onchange={(fontSize) => setPart('page', { fontSize })}
    /> pt text
    <NumberInput
      label="Dots per inch"
      hint={page.dpi}
      least={30}
      most={2400}
      value={style.page?.dpi}
      onchange={(dpi) => setPart('page', { dpi })}
    /> dpi
  </div>
</fieldset>

<style>
  input[type='color'] {
    width: 26px;
    height: 26px;
    padding: 0;
    border: none;
    background: none;
  }
  select {
    width: 96px;
  }
  [aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--selected);
  }
</style>
