<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { Scope } from '../../src-core/figures/formulas/scope';
  import NamePicker from './NamePicker.svelte';

  interface Props {
    label: string;
    value?: string;
    /** What stands until the user types something. */
    usual?: string;
    hint?: string;
    /** Has the names to choose from. */
    scope?: Scope;
    takesList?: boolean;
    invalid: boolean;
    onchange(text: string): void;
  }

  const { label, value, usual = '', hint, scope, takesList = false, invalid, onchange }: Props = $props();

  /** In milliseconds: half a formula is no formula. */
  const PAUSE = 500;
  const LINE_LENGTH = 28;

  const id = $props.id();
  let picking = $state(false);
  let input: HTMLTextAreaElement;
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** Until it is passed on. */
  let typed: string | undefined = $state();

  const shown = $derived(typed ?? value ?? usual);

  function press(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    commit();
  }

  function commit(text = typed): void {
    clearTimeout(timer);
    if (text !== undefined) onchange(text);
    typed = undefined;
  }

  function type(text: string): void {
    typed = text;
    clearTimeout(timer);
    timer = setTimeout(commit, PAUSE);
  }

  /** A name goes on from an operator, and otherwise replaces the formula. */
  function pick(name: string, adds: boolean): void {
    const text = input.value.trim();
    commit(/[-+*/^(,]$/.test(text) ? `${text} ${name}` : adds && text ? `${text}, ${name}` : name);
    picking = adds;
    if (!adds) input.focus();
  }

  onDestroy(() => clearTimeout(timer));
</script>

<div class="row">
  <label for={id} class:narrow={label.length === 1}>{label}</label>
  <textarea
    bind:this={input}
    {id}
    rows={Math.min(4, Math.ceil(shown.length / LINE_LENGTH) || 1)}
    class="grow"
    spellcheck="false"
    placeholder={hint ?? usual}
    aria-invalid={invalid}
    value={shown}
    onkeydown={press}
    oninput={({ currentTarget }) => type(currentTarget.value)}
    onblur={() => commit()}></textarea>
  {#if scope}
    <button
      aria-label="Choose a column for {label}"
      aria-expanded={picking}
      onclick={() => (picking = !picking)}
    >
      ▾
    </button>
  {/if}
</div>
{#if picking && scope}<NamePicker {scope} {takesList} onpick={pick} onclose={() => (picking = false)} />{/if}

<style>
  textarea {
    resize: none;
  }
  label {
    min-width: 52px;
  }
  .narrow {
    min-width: 10px;
  }
  button {
    padding: 3px 7px;
  }
</style>
