<script lang="ts">
  import { formatNumber } from '../../src-core/base/number-format';

  /** With no `time`, it stands at the end and follows the run. */
  const { end, time, onchange }: { end: number; time?: number; onchange(time?: number): void } = $props();

  const STOPS = 200;
</script>

<label class="row">
  <span>{time === undefined ? 'Showing the latest' : `Showing t ≈ ${formatNumber(time)}`}</span>
  <input
    class="grow"
    type="range"
    aria-label="Time"
    min="0"
    max={STOPS}
    value={time === undefined ? STOPS : (STOPS * time) / end}
    oninput={({ currentTarget: { valueAsNumber: stop } }) =>
      onchange(stop === STOPS ? undefined : (end * stop) / STOPS)}
  />
</label>

<style>
  label {
    position: sticky;
    top: -10px;
    z-index: 2;
    padding: 2px 0;
    background: var(--page);
  }
  span {
    min-width: 130px;
    font-variant-numeric: tabular-nums;
  }
</style>
