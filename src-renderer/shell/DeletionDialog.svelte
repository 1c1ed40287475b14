<script lang="ts">
  import { deletion } from '../state/deleting';
  import Dialog from './Dialog.svelte';
</script>

{#if deletion.subject}
  {@const { what, figures } = deletion.subject}
  <Dialog title="Delete {what}?" width={460} onclose={() => deletion.answer()}>
    <p>{figures.length > 1 ? 'These figures' : 'This figure'} will lose curves:</p>
    <ul>
      {#each figures as name, index (index)}<li>{name}</li>{/each}
    </ul>
    <div class="row actions">
      <button onclick={() => deletion.answer()}>Keep</button>
      <button class="primary" onclick={() => deletion.answer(true)}>Delete</button>
    </div>
  </Dialog>
{/if}

<style>
  ul {
    margin: 0;
    overflow-wrap: anywhere;
  }
</style>
