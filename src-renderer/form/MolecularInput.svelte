<script lang="ts">
  import type { Json } from '../../src-core/base/json';
  import { valueAt } from '../../src-core/base/paths';
  import { quantityWithUnit } from '../../src-core/base/quantity-text';
  import { significant } from '../../src-core/base/rounding';
  import { isInSi } from '../../src-core/case/field-tree';
  import { MOLECULAR_UNITS } from '../../src-core/case/species-names';
  import ValueInput from './ValueInput.svelte';
  import { valueOfText, type FormContext } from './editing';

  interface Props {
    name: keyof typeof MOLECULAR_UNITS;
    index: number;
    form: FormContext;
  }

  const { name, index, form }: Props = $props();

  const path = $derived(['gas', 'mixture', index, name]);
  const key = $derived(`gas.mixture[${index}].${name}`);
  const { symbol, size } = $derived(MOLECULAR_UNITS[name]);
  const isSi = $derived(isInSi(form.draft));

  /** In SI the column has the unit, so a box shows the number alone. */
  const shown = $derived.by(() => {
    const value = valueAt(form.draft, path);
    if (!isSi) return value;
    if (typeof value === 'number') return significant(value / size, 6);
    return typeof value === 'string' && value.endsWith(` ${symbol}`)
      ? valueOfText(value.slice(0, -symbol.length - 1))
      : value;
  });

  const stored = (typed: Json | undefined): Json | undefined =>
    isSi && typed !== undefined && !quantityWithUnit(typed) ? `${typed} ${symbol}` : typed;
</script>

<ValueInput
  id={key}
  label="{name === 'mass' ? 'Mass' : 'Diameter'} of species {index + 1}{isSi ? `, in ${symbol}` : ''}"
  describedBy="gas.mixture-help"
  value={shown}
  invalid={form.problems.some((problem) => problem.key === key)}
  onchange={(typed) => form.set(path, stored(typed))}
/>
