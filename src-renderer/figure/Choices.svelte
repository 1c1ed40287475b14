<script lang="ts">
  interface Props {
    /** Each value with its name. */
    options: [string, string][];
    chosen: string[];
    onchange(chosen: string[]): void;
  }

  const { options, chosen, onchange }: Props = $props();

  const names = $derived(options.filter(([value]) => chosen.includes(value)).map(([, name]) => name));
  const gone = $derived(chosen.filter((value) => !options.some(([each]) => each === value)));
  const toggle = (value: string): void =>
    onchange(chosen.includes(value) ? chosen.filter((other) => other !== value) : [...chosen, value]);
</script>

<details>
  <summary>{names.join(', ') || 'Choose what to plot'}</summary>
  <div>
    {#each [...options, ...gone.map((value) => [value, '(deleted)'])] as [value, name] (value)}
      <label>
        <input type="checkbox" checked={chosen.includes(value)} onchange={() => toggle(value)} />
        {name}
      </label>
    {/each}
  </div>
</details>

<style>
  summary {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  div {
    display: grid;
    max-height: 150px;
    overflow-y: auto;
  }
  label {
    overflow-wrap: anywhere;
  }
</style>
