<script lang="ts">
  import { tick } from 'svelte';
  import { LIMITS } from '../../src-core/base/limits';
  import { formatNumber } from '../../src-core/base/number-format';
  import type { Draft } from '../../src-core/base/paths';
  import { normalChoice } from '../../src-core/base/schema/fields';
  import { isInSi } from '../../src-core/case/field-tree';
  import {
    hasRealGases,
    realConstituents,
    speciesIn,
    withModelGases,
    withNewSpecies,
    withoutSpecies,
    withRealGases,
  } from '../../src-core/case/mixture-editing';
  import { MOLECULAR_UNITS } from '../../src-core/case/species-names';
  import { describeKey } from '../../src-core/case/wording';
  import { SPECIES_LABELS } from '../../src-core/physics/gases/species';
  import { faultInFormWords } from '../../src-core/results/form-words';
  import MolecularInput from './MolecularInput.svelte';
  import type { FormContext } from './editing';
  import { focusField } from './focus';

  const { form }: { form: FormContext } = $props();

  const MEASURES = [
    ['mass', 'Mass'],
    ['diameter', 'Diameter'],
  ] as const;

  const [species, real] = $derived([speciesIn(form.draft), realConstituents(form.draft)]);
  const [isSi, isReal] = $derived([isInSi(form.draft), hasRealGases(form.draft)]);
  const problems = $derived(form.problems.filter(({ key }) => key.startsWith('gas.mixture')));
  const changes = $derived(Object.entries(form.inRun).filter(([key]) => key.startsWith('gas.mixture')));
  const help = $derived.by(() => {
    const { alpha = 1, kernel } = form.plan?.case.gas ?? {};
    const law = kernel === undefined ? 'C ((dᵢ + dⱼ)/2)² |g|^γ' : '((dᵢ + dⱼ)/2)² times the kernel formula';
    if (!isReal) return isSi ? `${alpha > 1 ? 'Soft' : 'Hard'} spheres.` : `A pair collides with ${law}.`;
    return isSi
      ? `Variable ${alpha > 1 ? 'soft' : 'hard'} spheres, with their diameters at 273 K.`
      : 'In units of the first species, with T = 1 at 273 K.';
  });

  function measureOf(index: number, name: 'mass' | 'diameter'): string {
    const value = real[index]?.[name];
    return value === undefined ? '' : formatNumber(value / (isSi ? MOLECULAR_UNITS[name].size : 1), 4);
  }

  /** The button that was pressed may go, so the focus moves on. */
  async function change(draft: Draft, focused: string): Promise<void> {
    form.replace(draft);
    await tick();
    focusField(focused);
  }
</script>

<div class="row setting">
  <label class="grow" for="species-given-as">Species are</label>
  <select
    id="species-given-as"
    value={isReal ? 'real' : 'model'}
    onchange={() => form.replace((isReal ? withModelGases : withRealGases)(form.draft))}
  >
    <option value="real">Real gases</option>
    <option value="model">Model gases</option>
  </select>
</div>
<table aria-label="Species">
  <thead>
    <tr>
      <th scope="col" class:narrow={!isReal}>Species</th>
      {#each MEASURES as [name, label] (name)}
        <th scope="col">{label}{isSi ? ` (${MOLECULAR_UNITS[name].symbol})` : ''}</th>
      {/each}
      <td class="end"></td>
    </tr>
  </thead>
  <tbody>
    {#each species as each, index (index)}
      {@const key = `gas.mixture[${index}].species`}
      <tr>
        <th scope="row">
          <span>
            {index + 1}
            {#if isReal}
              <select
                id={key}
                aria-label="Species {index + 1}"
                aria-describedby="gas.mixture-help"
                aria-invalid={problems.some((problem) => problem.key === key)}
                value={normalChoice(each.species)}
                onchange={({ currentTarget }) =>
                  form.set(['gas', 'mixture', index, 'species'], currentTarget.value)}
              >
                {#each Object.entries(SPECIES_LABELS) as [name, label] (name)}
                  <option value={name}>{label}</option>
                {/each}
              </select>
            {/if}
          </span>
        </th>
        {#each MEASURES as [name] (name)}
          <td>
            {#if each.species}{measureOf(index, name)}{:else}<MolecularInput {name} {index} {form} />{/if}
          </td>
        {/each}
        <td>
          <button
            class="quiet"
            type="button"
            aria-label="Remove species {index + 1}"
            title="Remove"
            onclick={() => change(withoutSpecies(form.draft, index), 'gas.mixture')}
          >
            ✕
          </button>
        </td>
      </tr>
    {/each}
  </tbody>
</table>
<div id="gas.mixture-help">
  {#each problems as problem (problem)}
    <p class="problem" role="alert">{faultInFormWords(form.draft, problem)}</p>
  {:else}
    <p class="muted">{help}</p>
  {/each}
  {#each changes as [key, text] (key)}
    <p class="in-run">In the run on show: {describeKey(form.draft, key).name} = {text}</p>
  {/each}
</div>
{#if species.length < LIMITS.species}
  <div>
    <button
      type="button"
      onclick={() =>
        change(withNewSpecies(form.draft), `gas.mixture[${species.length}].${isReal ? 'species' : 'mass'}`)}
    >
      Add a species
    </button>
  </div>
{/if}

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding: 2px 6px 2px 0;
    font-weight: normal;
    text-align: left;
  }
  thead th {
    color: var(--muted);
    font-size: 11px;
    white-space: nowrap;
  }
  thead th:first-child {
    width: 118px;
  }
  thead th.narrow {
    width: 56px;
  }
  .end {
    width: 26px;
  }
  span {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  span select {
    flex: 1;
  }
  p {
    font-size: 11px;
  }
</style>
