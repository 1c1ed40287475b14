<script lang="ts">
  import { untrack } from 'svelte';
  import type { Json } from '../../src-core/base/json';
  import { normalChoice } from '../../src-core/base/schema/fields';
  import { hintOf, shortTextOf, textOf, valueOfText } from './editing';

  interface Props {
    label: string;
    id?: string;
    describedBy?: string;
    value: Json | undefined;
    /** The value that applies while the field is empty. */
    hint?: Json;
    invalid?: boolean;
    choices?: readonly (readonly [string | number, string])[];
    /** Keeps digits as text. */
    verbatim?: boolean;
    onchange(value: Json | undefined): void;
  }

  const {
    label,
    id,
    describedBy,
    value,
    hint,
    invalid = false,
    choices,
    verbatim = false,
    onchange,
  }: Props = $props();

  const read = (typed: string): Json | undefined => (verbatim ? typed || undefined : valueOfText(typed));

  // "1." and "1e-3" stay as they were typed for as long as they mean the stored value.
  let text = $state('');
  $effect.pre(() => {
    if (textOf(untrack(() => read(text))) !== textOf(value)) text = shortTextOf(value);
  });

  const chosen = $derived(normalChoice(textOf(value)));
  const hintLabel = $derived(
    choices?.find(([choice]) => choice === hint)?.[1] ?? (typeof hint === 'string' ? hint : undefined),
  );
  const shared = $derived({
    id,
    'aria-label': label,
    'aria-invalid': invalid,
    'aria-describedby': describedBy,
  });
</script>

{#if choices}
  <select
    {...shared}
    value={chosen}
    onchange={({ currentTarget }) => onchange(valueOfText(currentTarget.value))}
  >
    <option value="">{chosen === '' && hintLabel ? `${hintLabel} (default)` : 'default'}</option>
    {#each choices as [choice, name] (choice)}
      <option value={String(choice)}>{name}</option>
    {/each}
    {#if chosen !== '' && !choices.some(([choice]) => String(choice) === chosen)}
      <option value={chosen}>{textOf(value)}</option>
    {/if}
  </select>
{:else}
  <input
    {...shared}
    type="text"
    spellcheck="false"
    autocomplete="off"
    placeholder={hintOf(hint)}
    title={textOf(read(text)) === textOf(value) ? undefined : textOf(value)}
    bind:value={text}
    oninput={({ currentTarget }) => onchange(read(currentTarget.value))}
  />
{/if}

<style>
  input,
  select {
    flex: 1;
    width: 100%;
    text-overflow: ellipsis;
  }
</style>
