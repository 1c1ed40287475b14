<script lang="ts">
  import type { Layer } from '../../src-core/figures/description';
  import { FIT_MODELS } from '../../src-core/figures/formulas/fit';
  import type { LayerReport } from '../../src-core/project/figures/compose-panel';
  import FormulaInput from './FormulaInput.svelte';
  import RangeInputs from './RangeInputs.svelte';

  const {
    layer,
    report,
    onchange,
  }: { layer: Layer; report?: LayerReport; onchange(changes: Partial<Layer>): void } = $props();

  const OWN_FIT = 'a / (1 + b x)';

  const model = $derived(
    layer.fit === undefined ? '' : Object.hasOwn(FIT_MODELS, layer.fit) ? layer.fit : OWN_FIT,
  );
  const faultIn = (member: string): boolean => report?.problems.some(({ key }) => key === member) ?? false;
</script>

{#snippet option(member: 'right' | 'difference', label: string)}
  <label>
    <input type="checkbox" checked={layer[member]} onchange={() => onchange({ [member]: !layer[member] })} />
    {label}
  </label>
{/snippet}

{#if layer.source === 'formula'}
  {@render option('right', 'On a second axis')}
{:else}
  <details>
    <summary>Errors, fit, second axis</summary>
    <div>
      <FormulaInput
        label="error"
        hint="its own; a column; or none"
        value={layer.error}
        scope={report?.scope}
        invalid={faultIn('error')}
        onchange={(error) => onchange({ error })}
      />
      <select
        aria-label="Fit"
        value={model}
        onchange={({ currentTarget }) => onchange({ fit: currentTarget.value || undefined })}
      >
        <option value="">No fit</option>
        {#each Object.entries(FIT_MODELS) as [name, formula] (name)}<option value={name}>
            Fit: {name}, {formula}
          </option>{/each}
        <option value={OWN_FIT}>Fit: your own formula</option>
      </select>
      {#if model === OWN_FIT}<FormulaInput
          label="model"
          hint="in x; then start values: ; b = 2"
          value={layer.fit}
          invalid={faultIn('fit')}
          onchange={(fit) => onchange({ fit })}
        />{/if}
      {#if model}<div class="row">
          <RangeInputs
            name="the fit"
            range={layer.fitRange}
            onchange={(fitRange) => onchange({ fitRange })}
          />
        </div>{/if}
      {@render option('right', 'On a second axis')}
      {#if layer.source !== 'dataset'}{@render option('difference', 'Difference from the first run')}{/if}
    </div>
  </details>
  {#each report?.fits ?? [] as fit, index (index)}<p data-testid="fit">{fit}</p>{/each}
{/if}

<style>
  details > div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    padding-top: 4px;
  }
</style>
