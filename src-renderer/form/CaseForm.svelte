<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import type { Draft } from '../../src-core/base/paths';
  import { isSwitchedOn, type Field } from '../../src-core/base/schema/fields';
  import { isDeviceDraft, isInSi } from '../../src-core/case/field-tree';
  import { CASE_FORM } from '../../src-core/case/schema';
  import { fieldAt } from '../../src-core/case/wording';
  import FieldEditor from './FieldEditor.svelte';
  import LeafField from './LeafField.svelte';
  import MixtureChoice from './MixtureChoice.svelte';
  import ModeChoice from './ModeChoice.svelte';
  import UnitsChoice from './UnitsChoice.svelte';
  import type { FormContext } from './editing';
  import { isShown, numericalKeys, shownChildren } from './layout';

  interface Props {
    caseId: string;
    form: FormContext;
    onchange(draft: Draft): void;
    /** Of the initial f. In space it matters less than the boundaries, and comes after them. */
    picture: Snippet;
    /** Of VSS or a typed kernel. */
    kernel: Snippet;
  }

  const { caseId, form, onchange, picture, kernel }: Props = $props();

  const NUMERICAL_HEADINGS = {
    velocity: 'Velocity grid',
    space: 'Mesh',
    method: 'Collision operator',
    time: 'Time steps',
    steady: 'Steady state',
  };
  const { fields } = CASE_FORM;

  const isFaulty = (key: string): boolean => form.problems.some((problem) => problem.key === key);
  const isHomogeneous = $derived(!form.draft.space && !isSwitchedOn(form.draft.steady));
  const numerical = $derived(numericalKeys(form.draft));
  const given = $derived(numerical.filter(({ isGiven }) => isGiven).length);
  const areChosen = $derived(
    isSwitchedOn(form.draft.steady) || isDeviceDraft(form.draft) || Boolean(form.draft.accuracy),
  );
  /** Folded only while they are all the program's business. */
  const needsEye = $derived(given > 0 || !areChosen || numerical.some(({ key }) => isFaulty(key)));
  let open = $state(untrack(() => needsEye));
  $effect(() => {
    if (needsEye) open = true;
  });
</script>

{#snippet leaf(key: string)}
  <LeafField field={fieldAt(form.draft, key) as Field} path={key.split('.')} {form} />
{/snippet}

{#snippet lead()}
  {#if !isInSi(form.draft) || isFaulty('velocity.dimensions') || isFaulty('gas.species')}
    {@render leaf('velocity.dimensions')}
  {/if}
  <MixtureChoice {form} />
{/snippet}

<div class="group">
  {@render leaf('name')}
  <UnitsChoice {caseId} {form} {onchange} />
  <ModeChoice draft={form.draft} plan={form.plan} {onchange} />
</div>
<FieldEditor field={fields.gas} path={['gas']} {form} {lead} />
{@render kernel()}
<FieldEditor field={fields.initial} path={['initial']} {form} />
{#if isHomogeneous}{@render picture()}{/if}
<FieldEditor field={fields.space} path={['space']} {form} />
{#if isShown(form, ['probes'], fields.probes) || form.draft.probes}
  <section class="group ruled" aria-label="Probes">
    <h2>Probes</h2>
    <FieldEditor field={fields.probes} path={['probes']} {form} />
  </section>
{/if}
{#if isShown(form, ['time'], fields.time)}<FieldEditor field={fields.time} path={['time']} {form} />{/if}
{#if !isHomogeneous}{@render picture()}{/if}
<section class="group ruled" aria-label="Method">
  <h2>Method</h2>
  {@render leaf('method.type')}
  {@render leaf('accuracy')}
</section>
<details class="ruled" bind:open>
  <summary>
    Numerical settings{given > 0 ? `: ${given} fixed` : areChosen ? ': chosen for you' : ''}
  </summary>
  <div class="stack">
    {#each Object.entries(NUMERICAL_HEADINGS) as [key, heading] (key)}
      {@const field = fields[key]}
      {#if isShown(form, [key], field) && (!field.removable || form.draft[key]) && shownChildren(form, [key], field, 'numerics').length > 0}
        <FieldEditor
          field={{ ...field, label: heading, removable: false }}
          path={[key]}
          {form}
          part="numerics"
        />
      {/if}
    {/each}
  </div>
</details>

<style>
  .group {
    display: flex;
    flex-direction: column;
    gap: 7px;
  }
  .ruled {
    padding-top: 8px;
    border-top: 1px solid var(--border);
  }
  .stack {
    margin-top: 8px;
  }
</style>
