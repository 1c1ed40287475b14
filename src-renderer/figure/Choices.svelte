<script lang="ts">
  interface Props {
    label: string;
    /** Each value with its name. */
    options: [string, string][];
    chosen: string[];
    onchange(chosen: string[]): void;
  }

  const { label, options, chosen, onchange }: Props = $props();

  const toggle = (value: string): void =>
    onchange(chosen.includes(value) ? chosen.filter((other) => other !== value) : [...chosen, value]);
</script>

<fieldset>
  <legend>{label}</legend>
  <div>
    {#each options as [value, name] (value)}
      <label>
        <input type="checkbox" checked={chosen.includes(value)} onchange={() => toggle(value)} />
        {name}
      </label>
    {/each}
  </div>
</fieldset>

<style>
  div {
    display: grid;
    max-height: 128px;
    overflow-y: auto;
  }
  label {
    overflow-wrap: anywhere;
  }
</style>
