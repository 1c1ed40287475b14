<script lang="ts">
  import { checkCase } from '../../src-core/case/check';
  import { PROBLEM_KINDS, type ProblemKind, type UnitSystem } from '../../src-core/case/kinds';
  import { sketchOf } from '../../src-core/case/sketch';
  import DomainSketch from '../sketch/DomainSketch.svelte';

  const { onchoose }: { onchoose(kind: ProblemKind, units: UnitSystem): void } = $props();
</script>

<ul>
  {#each PROBLEM_KINDS as kind (kind.name)}
    <li class="card">
      <DomainSketch sketch={sketchOf(checkCase(kind.drafts.scaled))} isThumbnail />
      <div class="grow">
        <strong>{kind.name}</strong>
        <p class="muted">{kind.sentence}</p>
        <div class="row">
          <button aria-label="{kind.name} in SI" onclick={() => onchoose(kind, 'si')}>In SI</button>
          <button aria-label="{kind.name} in scaled units" onclick={() => onchoose(kind, 'scaled')}>
            In scaled units
          </button>
        </div>
      </div>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(310px, 1fr));
    gap: 8px;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 7px 8px;
  }
  p {
    margin-bottom: 4px;
    font-size: 12px;
  }
  button {
    padding: 2px 9px;
  }
</style>
