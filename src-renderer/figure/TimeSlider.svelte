<script lang="ts">
  import { bisectCenter } from 'd3-array';
  import type { Snippet } from 'svelte';
  import { formatNumber, withPrefix } from '../../src-core/base/number-format';

  interface Props {
    /** The stored times. */
    times: number[];
    /** With none, it stands at the end and follows the run. */
    time?: number;
    unit?: string;
    onchange(time?: number): void;
    /** Hears the times while it plays, if they are not to be kept. */
    onplay?(time?: number): void;
    children?: Snippet;
  }

  const { times, time, unit, onchange, onplay, children }: Props = $props();

  const STOPS = 200;
  /** In milliseconds. */
  const [DURATION, QUICKEST, SLOWEST] = [6000, 60, 400];

  const [amount, symbol] = $derived(withPrefix(time ?? 0, unit));
  let playing = $state(false);
  const end = $derived(times.at(-1) ?? 0);

  function slide(stop: number): void {
    playing = false;
    onchange(stop === STOPS ? undefined : times[bisectCenter(times, (end * stop) / STOPS)]);
  }

  function step(stride: number): void {
    const next = time === undefined ? 0 : bisectCenter(times, time) + stride;
    playing = next < times.length - 1;
    (playing ? (onplay ?? onchange) : onchange)(playing ? times[next] : undefined);
  }

  function toggle(): void {
    playing = !playing;
    if (!playing) onchange(time);
  }

  /** Each key moves to the next stored time, however few those are. */
  function press(event: KeyboardEvent): void {
    const move = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
    if (!move) return;
    event.preventDefault();
    const next = Math.max(0, bisectCenter(times, time ?? end) + move);
    onchange(next < times.length - 1 ? times[next] : undefined);
  }

  const count = $derived(times.length);
  $effect(() => {
    if (!playing) return undefined;
    const pause = Math.max(QUICKEST, Math.min(SLOWEST, DURATION / count));
    const timer = setInterval(() => step(Math.ceil((count * QUICKEST) / DURATION)), pause);
    return () => clearInterval(timer);
  });
</script>

<div class="row">
  <button disabled={times.length < 2} onclick={toggle}>{playing ? 'Hold' : 'Play'}</button>
  <span>{time === undefined ? 'Showing the latest' : `Showing t = ${formatNumber(amount)} ${symbol}`}</span>
  <input
    class="grow"
    type="range"
    aria-label="Time"
    min="0"
    max={STOPS}
    value={time === undefined ? STOPS : (STOPS * time) / end}
    oninput={({ currentTarget }) => slide(currentTarget.valueAsNumber)}
    onkeydown={press}
  />
  {@render children?.()}
</div>

<style>
  div {
    position: sticky;
    top: -10px;
    z-index: 2;
    padding: 2px 0;
    background: var(--page);
  }
  :global(dialog) div {
    background: none;
  }
  button {
    width: 56px;
    padding: 2px 0;
  }
  span {
    min-width: 130px;
    font-variant-numeric: tabular-nums;
  }
</style>
