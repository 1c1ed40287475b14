<script lang="ts">
  import { InputError } from '../../src-core/base/errors';
  import { orFault } from '../../src-core/base/or-fault';
  import { pickerLabel } from '../../src-core/figures/formulas/names';
  import type { Scope } from '../../src-core/figures/formulas/scope';
  import { typedName } from '../../src-core/figures/formulas/spelling';
  import { plainText } from '../../src-core/figures/text/markup';

  const {
    scope,
    takesList,
    onpick,
    onclose,
  }: { scope: Scope; takesList: boolean; onpick(name: string, adds: boolean): void; onclose(): void } =
    $props();

  let search = $state('');
  const all = $derived(
    [...scope.columns, ...scope.constants].flatMap((name) => {
      const variable = orFault(() => scope.find(name));
      return variable && !(variable instanceof InputError)
        ? { name: typedName(name), words: plainText(pickerLabel(variable)) }
        : [];
    }),
  );
  const found = $derived(
    all.filter(({ name, words }) =>
      search
        .toLowerCase()
        .split(/\s+/)
        .every((part) => `${name} ${words}`.toLowerCase().includes(part)),
    ),
  );

  function press(event: KeyboardEvent): void {
    if (event.key !== 'Escape' && event.key !== 'Enter') return;
    // Escape would also close a dialog around it.
    event.preventDefault();
    if (event.key === 'Escape') onclose();
    else if (found.length > 0) onpick(found[0].name, false);
  }
</script>

<div class="card picker">
  <input
    type="search"
    aria-label="Search the columns"
    placeholder="Search: stress, Knudsen…"
    bind:value={search}
    onkeydown={press}
    {@attach (input) => input.focus()}
  />
  <ul>
    {#each found as { name, words }, index (index)}
      <li class="row">
        <button class="quiet grow" onclick={() => onpick(name, false)}>
          {words}<code class="muted">{name}</code>
        </button>
        {#if takesList}<button
            class="quiet"
            aria-label="Add {name}"
            title="Add it as another line"
            onclick={() => onpick(name, true)}
          >
            +
          </button>{/if}
      </li>
    {:else}
      <li class="muted">No name has those words.</li>
    {/each}
  </ul>
  <p class="muted">
    Also sqrt, abs, exp, log, max, mean, scaled, normalised, centre, slope{scope.hasUnits
      ? '; and units: x / mm'
      : ''}.
  </p>
</div>

<style>
  .picker {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    padding: 6px;
  }
  ul {
    max-height: 190px;
    margin: 0;
    padding: 0;
    overflow-y: auto;
    list-style: none;
  }
  .grow {
    color: inherit;
    text-align: left;
    white-space: normal;
    overflow-wrap: anywhere;
  }
  code {
    display: block;
    font-size: 11px;
  }
</style>
