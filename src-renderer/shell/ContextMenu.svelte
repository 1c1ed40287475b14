<script lang="ts">
  import { onMount } from 'svelte';
  import { neighbourFor } from './arrow-keys';

  interface Props {
    label: string;
    x: number;
    y: number;
    items: [string, () => void][];
    onclose(): void;
  }

  const { label, x, y, items, onclose }: Props = $props();

  const opener = document.activeElement as HTMLElement | null;
  let menu: HTMLElement;

  onMount(() => {
    menu.showPopover();
    menu.style.left = `${Math.min(x, innerWidth - menu.offsetWidth)}px`;
    menu.style.top = `${Math.min(y, innerHeight - menu.offsetHeight)}px`;
    menu.querySelector('button')?.focus();
  });

  function close(action?: () => void): void {
    opener?.focus();
    onclose();
    action?.();
  }

  function press(event: KeyboardEvent): void {
    const next = neighbourFor(event.key, [...menu.querySelectorAll('button')], true);
    if (!next && event.key !== 'Escape' && event.key !== 'Tab') return;
    event.preventDefault();
    if (next) next.focus();
    else close();
  }

  const leave = ({ target }: Event): void => void (menu.contains(target as Node) || onclose());
</script>

<!-- An automatic popover would close when the button that opened it is let go. -->
<svelte:window onpointerdown={leave} onwheel={leave} onresize={onclose} />

<div
  bind:this={menu}
  class="card"
  popover="manual"
  role="menu"
  aria-label={label}
  tabindex="-1"
  onkeydown={press}
>
  {#each items as [text, action] (text)}
    <button role="menuitem" tabindex="-1" onclick={() => close(action)}>{text}</button>
  {/each}
</div>

<style>
  div {
    inset: auto;
    display: grid;
    min-width: 170px;
    margin: 0;
    padding: 4px;
    color: inherit;
    box-shadow: 0 3px 14px #0004;
  }
  button {
    border: none;
    outline-offset: -2px;
    text-align: left;
  }
</style>
