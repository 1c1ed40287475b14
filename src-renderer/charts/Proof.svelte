<script lang="ts">
  import type { Figure } from '../../src-core/figures/figure';
  import type { PageStyle } from '../../src-core/figures/style';
  import { ask } from '../state/connection';
  import { Fetched } from '../state/fetched.svelte';

  const { figure, page, height }: { figure: Figure; page?: PageStyle; height: number } = $props();

  const proof = new Fetched(
    () => ({ figure, page }),
    (drawing) => ask('proofFigure', drawing),
  );
  let address = $state('');

  $effect(() => {
    if (!proof.value) return undefined;
    const made = URL.createObjectURL(
      new Blob([proof.value as Uint8Array<ArrayBuffer>], { type: 'image/png' }),
    );
    address = made;
    return () => URL.revokeObjectURL(made);
  });
</script>

{#each proof.problems as { message } (message)}<p class="problem" role="alert">{message}</p>{/each}
{#if address}<img src={address} alt="The figure as it will be exported" style:height="{height}px" />{/if}

<style>
  img {
    display: block;
    width: 100%;
    object-fit: contain;
  }
</style>
