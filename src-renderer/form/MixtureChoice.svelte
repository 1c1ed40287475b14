<script lang="ts">
  import type { Draft } from '../../src-core/base/paths';
  import { differencesBetween } from '../../src-core/case/differences';
  import { speciesCountOf } from '../../src-core/case/field-tree';
  import { asMixture, asSingleGas } from '../../src-core/case/mixture-editing';
  import { faultInFormWords } from '../../src-core/results/form-words';
  import SpeciesTable from './SpeciesTable.svelte';
  import type { FormContext } from './editing';

  const { form }: { form: FormContext } = $props();

  /** The last switch. While the case stays as it left it, its notes show, and switching back loses nothing. */
  let last: { from: Draft; draft: Draft; notes: string[] } | undefined = $state.raw();
  const current = $derived(
    last && last.draft.name === form.draft.name && differencesBetween(last.draft, form.draft).length === 0
      ? last
      : undefined,
  );
  const isMixture = $derived(speciesCountOf(form.draft) > 0);
  const problem = $derived(form.problems.find(({ key }) => key === 'gas.mixture'));

  function toggle(): void {
    const from = form.draft;
    if (current) last = { from, draft: current.from, notes: [] };
    else last = { from, ...(isMixture ? { draft: asSingleGas(from), notes: [] } : asMixture(from)) };
    form.replace(last.draft);
  }
</script>

<div class="row setting">
  <label class="grow" for="gas.mixture" title="gas.mixture">Made of</label>
  <select
    id="gas.mixture"
    aria-describedby="mixture-notes"
    value={isMixture ? 'mixture' : 'single'}
    onchange={toggle}
  >
    <option value="single">One species</option>
    <option value="mixture">A mixture</option>
  </select>
  <p id="mixture-notes" class={problem && !isMixture ? 'problem' : 'muted'} aria-live="polite">
    {problem && !isMixture ? faultInFormWords(form.draft, problem) : current?.notes.join(' ')}
  </p>
</div>
{#if isMixture}<SpeciesTable {form} />{/if}
