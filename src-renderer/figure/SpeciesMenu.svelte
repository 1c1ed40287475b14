<script lang="ts">
  import { chosenSpecies, type SpeciesChoice } from '../../src-core/project/figures/species-choices';

  interface Props {
    label: string;
    /** None for a single gas. */
    choices: SpeciesChoice[];
    layer?: SpeciesChoice['changes'];
    onchoose(changes: SpeciesChoice['changes']): void;
  }

  const { label, choices, layer = {}, onchoose }: Props = $props();
</script>

{#if choices.length > 0}
  <select
    aria-label={label}
    value={chosenSpecies(layer, choices)?.label}
    onchange={({ currentTarget }) => onchoose(choices[currentTarget.selectedIndex].changes)}
  >
    {#each choices as choice (choice.label)}<option value={choice.label}>{choice.label}</option>{/each}
  </select>
{/if}
