<script lang="ts" generics="Bounds extends { min?: number; max?: number }">
  import NumberInput from './NumberInput.svelte';

  const { name, range, onchange }: { name: string; range?: Bounds; onchange(range: Bounds): void } = $props();

  const set = (changes: { min?: number; max?: number }): void => onchange({ ...range, ...changes } as Bounds);
</script>

<NumberInput label="Start of {name}" hint="from" value={range?.min} onchange={(min) => set({ min })} />
<NumberInput label="End of {name}" hint="to" value={range?.max} onchange={(max) => set({ max })} />
