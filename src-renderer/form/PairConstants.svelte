<script lang="ts">
  import { range } from '../../src-core/base/arrays';
  import type { Json } from '../../src-core/base/json';
  import { valueAt } from '../../src-core/base/paths';
  import { significant } from '../../src-core/base/rounding';
  import type { Field } from '../../src-core/base/schema/fields';
  import { speciesCountOf } from '../../src-core/case/field-tree';
  import { pairGas } from '../../src-core/physics/gases/mixture';
  import { faultInFormWords } from '../../src-core/results/form-words';
  import ValueInput from './ValueInput.svelte';
  import type { FormContext } from './editing';

  const { field, form }: { field: Field; form: FormContext } = $props();

  const PATH = ['gas', 'constants'];

  const species = $derived(range(speciesCountOf(form.draft)));
  const isGiven = $derived(Boolean(valueAt(form.draft, PATH)));
  const problem = $derived(form.problems.find(({ key }) => key.startsWith('gas.constants')));
  const constantOf = (own: number, other: number): Json | undefined =>
    valueAt(form.draft, [...PATH, own, other]);

  const fill = (valueOf: (own: number, other: number) => Json): void =>
    form.set(
      PATH,
      species.map((own) => species.map((other) => valueOf(own, other))),
    );

  /** They start as those that the diameters give. */
  function add(): void {
    const gas = form.plan?.case.gas;
    fill((own, other) =>
      gas?.mixture?.length === species.length ? significant(pairGas(gas, own, other).constant, 6) : 1,
    );
  }

  /** The matrix stays symmetric. */
  const set = (pair: number[], typed: Json | undefined): void =>
    fill((...each) => {
      const [first, second] = each.toSorted();
      return (first === pair[0] && second === pair[1] ? typed : constantOf(first, second)) ?? '';
    });
</script>

<div class="row setting">
  <span class="grow" title="gas.constants">{field.label}</span>
  <button
    id="gas.constants"
    type="button"
    aria-label="{isGiven ? 'Remove' : 'Add'} the constants of the pairs"
    onclick={() => (isGiven ? form.set(PATH, undefined) : add())}
  >
    {isGiven ? 'Remove' : 'Add'}
  </button>
  {#if isGiven}
    <div class="matrix" style:grid-template-columns="repeat({species.length}, minmax(0, 1fr))">
      {#each species as own (own)}
        {#each species.slice(own) as other (other)}
          <label style:grid-area="{own + 1} / {other + 1}">
            <small class="muted">C<sub>{own + 1}{other + 1}</sub></small>
            <ValueInput
              id="gas.constants[{own}][{other}]"
              label="Constant of species {own + 1} with {other + 1}"
              describedBy="gas.constants-help"
              value={constantOf(own, other)}
              invalid={problem !== undefined}
              onchange={(typed) => set([own, other], typed)}
            />
          </label>
        {/each}
      {/each}
    </div>
  {/if}
  <p id="gas.constants-help" class={problem ? 'problem' : 'muted'} role={problem ? 'alert' : undefined}>
    {problem ? faultInFormWords(form.draft, problem) : field.help}
  </p>
</div>

<style>
  .matrix {
    display: grid;
    gap: 2px 4px;
    width: 100%;
  }
</style>
