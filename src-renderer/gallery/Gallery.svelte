<script lang="ts">
  import { EXAMPLES } from '../../src-core/case/examples';
  import ExampleCard from './ExampleCard.svelte';
  import { attempt } from '../state/notices.svelte';
  import { openProject } from '../state/projects';
  import { workbench } from '../state/workbench.svelte';

  const topics = [...new Set(EXAMPLES.map(({ topic }) => topic))];
</script>

{#if workbench.document.recent.length > 0}
  <nav class="row" aria-label="Recent projects">
    <h2>Recent projects</h2>
    {#each workbench.document.recent as path, recent (path)}
      <button title={path} onclick={() => attempt(() => openProject({ recent }))}>
        {path.split(/[\\/]/).at(-1)}
      </button>
    {/each}
  </nav>
{/if}
<header>
  <h1>Examples</h1>
  <p class="muted">Click one to run it. Its settings open beside the charts, ready to change.</p>
</header>
{#each topics as topic (topic)}
  <h2>{topic}</h2>
  <div class="chart-grid">
    {#each EXAMPLES.filter((example) => example.topic === topic) as example (example.id)}
      <ExampleCard {example} />
    {/each}
  </div>
{/each}
