<script lang="ts">
  import { formatNumber } from '../../src-core/base/number-format';
  import type { ProjectRun } from '../../src-core/project/model';
  import { errorInFormWords } from '../../src-core/results/form-words';
  import Dialog from '../shell/Dialog.svelte';
  import { ask } from '../state/connection';

  const { run, onclose }: { run: ProjectRun; onclose(): void } = $props();

  let end = $derived(formatNumber(2 * (run.case.time?.end ?? 0), 6));
  let problem = $state('');

  function extend(event: SubmitEvent): void {
    event.preventDefault();
    ask('continueRun', { runId: run.id, end }).then(
      onclose,
      (error: unknown) => (problem = errorInFormWords(error)),
    );
  }
</script>

<Dialog title="Extend the run" width={420} {onclose}>
  <form class="row" onsubmit={extend}>
    <label class="row grow">
      New end{run.case.units === 'si' ? ' (s)' : ''} <input class="grow" bind:value={end} />
    </label>
    <button class="primary">Extend</button>
  </form>
  {#if problem}<p class="problem" role="alert">{problem}</p>{/if}
</Dialog>
