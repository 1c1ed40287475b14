<script lang="ts">
  import { EXAMPLES } from '../../src-core/case/examples';
  import ExampleCard from './ExampleCard.svelte';

  const topics = [...new Set(EXAMPLES.map(({ topic }) => topic))];
</script>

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
