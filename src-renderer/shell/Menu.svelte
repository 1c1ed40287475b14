<script lang="ts">
  const { label, items }: { label: string; items: [string, () => void][] } = $props();

  let menu: HTMLDetailsElement;

  function leave({ relatedTarget }: FocusEvent): void {
    if (!menu.contains(relatedTarget as Node | null)) menu.open = false;
  }

  function choose(action: () => void): void {
    menu.open = false;
    action();
  }
</script>

<svelte:window onkeydown={({ key }) => key === 'Escape' && (menu.open = false)} />

<details bind:this={menu} onfocusout={leave}>
  <summary>{label}</summary>
  <div class="card">
    {#each items as [text, action] (text)}
      <button onclick={() => choose(action)}>{text}</button>
    {/each}
  </div>
</details>

<style>
  details {
    position: relative;
  }
  summary {
    padding: 4px 11px;
    border: 1px solid var(--border);
    border-radius: 5px;
    background: var(--surface);
    color: inherit;
    list-style: none;
    white-space: nowrap;
  }
  summary::after {
    content: ' ▾';
  }
  div {
    position: absolute;
    right: 0;
    z-index: 5;
    display: grid;
    padding: 4px;
    box-shadow: 0 3px 14px #0004;
  }
  button {
    border: none;
    text-align: left;
  }
</style>
