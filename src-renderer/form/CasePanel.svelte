<script lang="ts">
  import { formatPath, parsePath, withChanges, withValue, type Draft } from '../../src-core/base/paths';
  import { isSwitchedOn } from '../../src-core/base/schema/fields';
  import { describeCost } from '../../src-core/case/describe';
  import { fieldsOf, isDeviceDraft } from '../../src-core/case/field-tree';
  import { describeKey } from '../../src-core/case/wording';
  import { distributionFigure } from '../../src-core/figures/run-figures';
  import type { ProjectCase } from '../../src-core/project/model';
  import { differencesFromCase } from '../../src-core/project/run-settings';
  import { faultInFormWords } from '../../src-core/results/form-words';
  import Plot from '../charts/Plot.svelte';
  import WarningList from '../run/WarningList.svelte';
  import SpectrumDialog from '../spectrum/SpectrumDialog.svelte';
  import { perform } from '../state/commands';
  import { ask } from '../state/connection';
  import { attempt } from '../state/notices.svelte';
  import { workbench } from '../state/workbench.svelte';
  import SweepDialog from '../study/SweepDialog.svelte';
  import CaseForm from './CaseForm.svelte';
  import KernelCard from './KernelCard.svelte';
  import SolverOptions from './SolverOptions.svelte';
  import type { CasePreview } from './case-preview.svelte';
  import { edited, type FormContext } from './editing';
  import { focusField } from './focus';

  const { item, preview }: { item: ProjectCase; preview: CasePreview } = $props();

  let dialog: 'sweep' | 'spectrum' | undefined = $state();

  const plan = $derived(preview.value?.plan);
  const refinesItself = $derived(isSwitchedOn(item.draft.steady) || isDeviceDraft(item.draft));
  const valid = $derived(preview.problems.length === 0);
  const figure = $derived(
    preview.value && distributionFigure(preview.value.plan.case, preview.value.picture, 0, false),
  );

  const differences = $derived(workbench.run ? differencesFromCase(workbench.run, item.draft) : []);

  const replace = (draft: Draft): void => workbench.editCase(item.id, draft);
  const form: FormContext = $derived({
    draft: item.draft,
    plan,
    inRun: Object.fromEntries(differences.map(({ key, first }) => [key, first ?? 'not set'])),
    problems: preview.problems,
    set: (path, value) => replace(edited(item.draft, path, value)),
    replace,
    attach: (file) => ask('attachFile', { caseId: item.id, file }),
  });
  const keys = $derived(fieldsOf(item.draft).map(({ path }) => formatPath(path)));
  const strays = $derived(preview.problems.filter(({ key }) => !keys.includes(key)));
</script>

<aside aria-label="Case">
  <header>
    <button class="primary" disabled={!valid} onclick={() => perform('run')}>Run</button>
    <button disabled={!valid} onclick={() => (dialog = 'sweep')}>Sweep…</button>
    <button
      disabled={!valid || refinesItself}
      title={refinesItself
        ? 'This run refines its own settings, and gives each result its error'
        : 'Refine each setting in turn, and see which limits the accuracy'}
      onclick={() => attempt(() => workbench.startStudy(item.id))}
    >
      Convergence
    </button>
    <button
      disabled={!valid}
      title="The eigenvalues of the linearised operator"
      onclick={() => (dialog = 'spectrum')}
    >
      Spectrum
    </button>
    {#if !valid}
      <button class="quiet problem" onclick={() => focusField(preview.problems[0].key)}>
        Check the {describeKey(item.draft, preview.problems[0].key).name || 'case'}
      </button>
    {:else if plan}
      <span class="muted" data-testid="cost">
        {plan.case.time ? `${plan.cost.steps} steps, ` : ''}{describeCost(plan.cost).replace(
          /(?<=\d) /g,
          '\u00a0',
        )}
      </span>
    {/if}
  </header>
  <div class="body stack">
    {#each strays as problem (problem.key)}
      <p class="problem" role="alert">
        {faultInFormWords(item.draft, problem)}
        {#if problem.message.startsWith('unknown key')}
          <button
            onclick={() => attempt(() => replace(withValue(item.draft, parsePath(problem.key), undefined)))}
          >
            Remove it
          </button>
        {/if}
      </p>
    {/each}
    <CaseForm caseId={item.id} {form} onchange={replace}>
      {#snippet kernel()}
        {#if preview.value?.kernel}<KernelCard portrait={preview.value.kernel} isStale={!valid} />{/if}
      {/snippet}
      {#snippet picture()}
        {#if figure && preview.value}
          <div class:stale={!valid}>
            <Plot {figure} label="The initial distribution in its box" height={190} />
            <p class="muted caption">
              Initial f in its box{plan?.case.space ? ', in the first cell' : ''}
            </p>
          </div>
        {/if}
      {/snippet}
    </CaseForm>
    <SolverOptions caseId={item.id} canTime={!refinesItself} />
  </div>
  {#if valid && plan && plan.warnings.length > 0}
    <footer>
      <WarningList
        draft={item.draft}
        warnings={plan.warnings}
        action="Apply"
        onapply={(changes) => replace(withChanges(item.draft, changes))}
      />
    </footer>
  {/if}
</aside>
<!-- Its suggestion needs the plan of the case as it now is. -->
{#if dialog === 'sweep' && (preview.isCurrent || !valid)}<SweepDialog
    {item}
    {plan}
    onclose={() => (dialog = undefined)}
  />{/if}
{#if dialog === 'spectrum'}<SpectrumDialog {item} onclose={() => (dialog = undefined)} />{/if}

<style>
  aside {
    display: flex;
    flex-direction: column;
    flex: none;
    width: 350px;
    border-left: 1px solid var(--border);
    background: var(--surface);
  }
  header {
    display: flex;
    align-items: center;
    flex-wrap: wrap;
    gap: 4px;
    padding: 8px 12px;
    border-bottom: 1px solid var(--border);
  }
  header > button:not(.quiet) {
    flex: auto;
    padding-inline: 5px;
  }
  header span,
  header .problem {
    width: 100%;
    text-align: left;
  }
  header .problem {
    overflow: hidden;
    color: var(--error);
    text-overflow: ellipsis;
  }
  .body {
    flex: 1;
    padding: 8px 12px 16px;
    overflow-y: auto;
  }
  .stale {
    opacity: 0.4;
  }
  .caption {
    font-size: 11px;
    text-align: center;
  }
  footer {
    max-height: 30%;
    padding: 8px 12px;
    overflow-y: auto;
    border-top: 1px solid var(--border);
  }
</style>
