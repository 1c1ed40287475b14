<script lang="ts">
  import { pickFiles } from '../state/files';
  import { attempt } from '../state/notices.svelte';
  import type { FormContext } from './editing';

  const { id, name, form }: { id: string; name: string; form: FormContext } = $props();

  async function choose(): Promise<void> {
    for (const file of await pickFiles({ accept: '.npy' })) await form.attach(file);
  }
</script>

<span class="grow" title={name}>{name}</span>
<button {id} type="button" aria-describedby="{id}-help" onclick={() => attempt(choose)}>Choose…</button>

<style>
  span {
    align-self: center;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
