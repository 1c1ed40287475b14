<script lang="ts">
  import { caseName } from '../src-core/project/model';
  import CasePanel from './form/CasePanel.svelte';
  import Gallery from './gallery/Gallery.svelte';
  import RunView from './run/RunView.svelte';
  import Notices from './shell/Notices.svelte';
  import Sidebar from './shell/Sidebar.svelte';
  import { appearance } from './state/theme.svelte';
  import { workbench } from './state/workbench.svelte';

  $effect.pre(() => {
    document.documentElement.dataset.theme = appearance.dark ? 'dark' : 'light';
  });
</script>

<div class="window">
  <Sidebar />
  <main class="stack grow">
    {#if workbench.run}
      {#key workbench.run.id}<RunView run={workbench.run} />{/key}
    {:else if workbench.case}
      <h1>{caseName(workbench.case.draft)}</h1>
      <p class="muted">
        Set the case up on the right, then press Run. An empty field takes the value shown in it.
      </p>
    {:else}
      <Gallery />
    {/if}
  </main>
  {#if workbench.case}
    {#key workbench.case.id}<CasePanel item={workbench.case} />{/key}
  {/if}
</div>
<Notices />

<style>
  .window {
    display: flex;
    height: 100vh;
  }
  main {
    padding: 10px 12px;
    overflow-y: auto;
  }
</style>
