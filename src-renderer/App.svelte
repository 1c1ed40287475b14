<script lang="ts">
  import { PRODUCT } from '../src-core/base/version';
  import DatasetView from './data/DatasetView.svelte';
  import FigureView from './figure/FigureView.svelte';
  import RunTable from './compare/RunTable.svelte';
  import CasePanel from './form/CasePanel.svelte';
  import { CasePreview } from './form/case-preview.svelte';
  import Gallery from './gallery/Gallery.svelte';
  import RunView from './run/RunView.svelte';
  import CaseView from './setup/CaseView.svelte';
  import Overlays from './Overlays.svelte';
  import RecoveryOffer from './shell/RecoveryOffer.svelte';
  import Sidebar from './shell/Sidebar.svelte';
  import { droppedFiles } from './state/files';
  import { attempt } from './state/notices.svelte';
  import { takeFiles } from './state/projects';
  import { appearance } from './state/theme.svelte';
  import { workbench } from './state/workbench.svelte';
  import StudyView from './study/StudyView.svelte';

  const preview = new CasePreview();

  $effect.pre(() => {
    document.documentElement.dataset.theme = appearance.dark ? 'dark' : 'light';
  });

  const carriesFiles = ({ dataTransfer }: DragEvent): boolean =>
    dataTransfer?.types.includes('Files') ?? false;

  function drop(event: DragEvent): void {
    // The desktop has already taken a project that it could open in place.
    if (event.defaultPrevented || !event.dataTransfer || !carriesFiles(event)) return;
    event.preventDefault();
    const files = droppedFiles(event.dataTransfer);
    attempt(async () => takeFiles(await files));
  }
</script>

<svelte:head>
  <title>{workbench.document.name}{workbench.document.unsaved ? ' •' : ''} – {PRODUCT}</title>
</svelte:head>
<svelte:window ondragover={(event) => carriesFiles(event) && event.preventDefault()} ondrop={drop} />

<div class="window">
  <Sidebar />
  {#key `${workbench.document.generation} ${workbench.view} ${workbench.statuses[workbench.view]?.epoch}`}
    <main class="stack grow">
      <RecoveryOffer />
      <svelte:boundary>
        {#if workbench.run}
          <RunView run={workbench.run} />
        {:else if workbench.case}
          <CaseView item={workbench.case} {preview} />
        {:else if workbench.study}
          <StudyView study={workbench.study} />
        {:else if workbench.figure}
          <FigureView saved={workbench.figure} />
        {:else if workbench.dataset}
          <DatasetView dataset={workbench.dataset} />
        {:else if workbench.view === ':notes'}
          <h1>Notes</h1>
          <textarea
            class="grow"
            aria-label="Notes"
            placeholder="These are saved with the project."
            value={workbench.project.notes}
            oninput={({ currentTarget }) => workbench.setNotes(currentTarget.value)}></textarea>
        {:else if workbench.view === ':gallery'}
          <Gallery />
        {:else}
          <RunTable />
        {/if}
        {#snippet failed()}
          <p class="problem" role="alert">
            This item cannot be shown; its data may be damaged. The rest of the project is unharmed.
          </p>
        {/snippet}
      </svelte:boundary>
    </main>
  {/key}
  {#if workbench.case}
    {#key workbench.case.id}<CasePanel item={workbench.case} {preview} />{/key}
  {/if}
</div>
<Overlays />

<style>
  .window {
    display: flex;
    height: 100vh;
  }
  main {
    padding: 10px 12px;
    overflow-y: auto;
  }
  textarea {
    resize: none;
  }
</style>
