<script module lang="ts">
  import type { Draft } from '../../src-core/base/paths';
  import type { Conversion } from '../../src-core/case/conversion';

  /** Each case's last switch, so that switching back gives the values that it had. */
  const lastSwitches: Record<string, Conversion & { from: Draft }> = {};
</script>

<script lang="ts">
  import { InputError } from '../../src-core/base/errors';
  import { orFault } from '../../src-core/base/or-fault';
  import { describeSizes, toScaled, toSi } from '../../src-core/case/conversion';
  import { differencesBetween } from '../../src-core/case/differences';
  import { isInSi } from '../../src-core/case/field-tree';
  import { isInOtherUnits } from '../../src-core/case/other-system';
  import { faultInFormWords } from '../../src-core/results/form-words';
  import type { FormContext } from './editing';

  const { caseId, form, onchange }: { caseId: string; form: FormContext; onchange(draft: Draft): void } =
    $props();

  /** It shows for as long as the case stays as `about`. `unconverted` has the other units and the old numbers. */
  let report: { about: Draft; text: string; isRefusal?: boolean; unconverted?: Draft } | undefined =
    $state.raw();
  const units = $derived(isInSi(form.draft) ? 'si' : 'scaled');
  const isSame = (first: Draft, second: Draft): boolean => differencesBetween(first, second).length === 0;
  const shown = $derived(report && isSame(report.about, form.draft) ? report : undefined);
  const problem = $derived(form.problems.find(({ key }) => key === 'units'));

  function switchTo(wanted: string): void {
    const [from, last] = [form.draft, lastSwitches[caseId]];
    const unconverted = { ...from, units: wanted };
    if (problem || isInOtherUnits(from)) {
      report = { about: unconverted, text: 'The numbers are kept, since they were in these units already.' };
      return onchange(unconverted);
    }
    if (last && isSame(last.draft, from)) return onchange({ ...last.from, name: from.name });
    const converted = orFault(() => (wanted === 'si' ? toSi(from, last?.sizes) : toScaled(from)));
    if (converted instanceof InputError) {
      const text = `The values cannot be converted. ${faultInFormWords(from, converted.problems[0])}`;
      report = { about: from, text, isRefusal: true, unconverted };
      return;
    }
    const { draft, sizes, notes } = converted;
    lastSwitches[caseId] = { ...converted, from };
    const kept = notes.length > 0 ? 'The gas is as rarefied as before.' : 'The problem is the same.';
    report = { about: draft, text: [...notes, kept, describeSizes(sizes)].join(' '), unconverted };
    onchange(draft);
  }
</script>

<div class="row setting">
  <label class="grow" for="units">Units</label>
  <select
    id="units"
    aria-describedby="units-help"
    value={units}
    onchange={({ currentTarget }) => {
      switchTo(currentTarget.value);
      if (shown?.isRefusal) currentTarget.value = units;
    }}
  >
    <option value="scaled">Scaled</option>
    <option value="si">SI</option>
  </select>
  <p id="units-help" class={problem || shown?.isRefusal ? 'problem' : 'muted'} aria-live="polite">
    {#if problem}
      {faultInFormWords(form.draft, problem)}
    {:else if shown}
      {@const { text, unconverted } = shown}
      {text}
      {#if unconverted}
        <button class="quiet" onclick={() => onchange(unconverted)}>Keep the numbers instead</button>
      {/if}
    {:else}
      {units === 'si' ? 'A value may have a unit: 2 mbar.' : 'The particle mass and k are 1.'}
      Switching converts.
    {/if}
  </p>
</div>
