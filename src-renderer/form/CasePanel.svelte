<script lang="ts">
  import { describeFault } from '../../src-core/base/errors';
  import { formatPath, parsePath, withChanges, withValue, type Draft } from '../../src-core/base/paths';
  import { isSwitchedOn } from '../../src-core/base/schema/fields';
  import { describeCost, describeRarefaction } from '../../src-core/case/describe';
  import { fieldsOf } from '../../src-core/case/field-tree';
  import { CASE_FORM } from '../../src-core/case/schema';
  import { distributionFigure } from '../../src-core/figures/run-figures';
  import type { ProjectCase } from '../../src-core/project/model';
  import Plot from '../charts/Plot.svelte';
  import WarningList from '../run/WarningList.svelte';
  import SpectrumDialog from '../spectrum/SpectrumDialog.svelte';
  import { perform } from '../state/commands';
  import { ask } from '../state/connection';
  import { Fetched } from '../state/fetched.svelte';
  import { attempt } from '../state/notices.svelte';
  import { workbench } from '../state/workbench.svelte';
  import SweepDialog from '../study/SweepDialog.svelte';
  import FieldEditor from './FieldEditor.svelte';
  import ModeChoice from './ModeChoice.svelte';
  import SolverOptions from './SolverOptions.svelte';
  import { edited, type FormContext } from './editing';

  const { item }: { item: ProjectCase } = $props();

  let dialog: 'sweep' | 'spectrum' | undefined = $state();

  // As text, so that an equal copy of the case does not ask again.
  const question = $derived(
    JSON.stringify({ draft: item.draft, fileId: item.fileId, options: workbench.options }),
  );
  const preview = new Fetched(
    () => question,
    (text) => ask('preview', JSON.parse(text)),
  );
  const plan = $derived(preview.value?.plan);
  const isSteady = $derived(isSwitchedOn(item.draft.steady));
  const valid = $derived(preview.problems.length === 0);
  const figure = $derived(
    preview.value && distributionFigure(preview.value.plan.case, preview.value.picture, 0, false),
  );

  const replace = (draft: Draft): void => workbench.editCase(item.id, draft);
  const form: FormContext = $derived({
    draft: item.draft,
    resolved: plan?.case,
    problems: preview.problems,
    set: (path, value) => replace(edited(item.draft, path, value)),
    attach: (file) => ask('attachFile', { caseId: item.id, file }),
  });
  const keys = $derived(fieldsOf(item.draft).map(({ path }) => formatPath(path)));
  const strays = $derived(preview.problems.filter(({ key }) => !keys.includes(key)));

  /** A field of a group that is left out is reached by the button that adds the group. */
  const focusOn = (key: string): void =>
    (document.getElementById(key) ?? document.getElementById(key.split('.')[0]))?.focus();
</script>

<aside aria-label="Case">
  <header>
    <button class="primary" disabled={!valid} onclick={() => perform('run')}>Run</button>
    <button disabled={!valid} onclick={() => (dialog = 'sweep')}>Sweep…</button>
    <button
      disabled={!valid || isSteady}
      title={isSteady
        ? 'A steady run refines its own settings, and gives each result its error'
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
      <button class="quiet problem" onclick={() => focusOn(preview.problems[0].key)}>
        Check {preview.problems[0].key || 'the case'}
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
        {describeFault(problem)}
        {#if problem.message.startsWith('unknown key')}
          <button
            onclick={() => attempt(() => replace(withValue(item.draft, parsePath(problem.key), undefined)))}
          >
            Remove it
          </button>
        {/if}
      </p>
    {/each}
    {#if figure && preview.value}
      <div class:stale={!valid}>
        <Plot {figure} label="The initial distribution in its box" height={190} />
        <p class="muted caption">
          Initial f in its box{plan?.case.space ? ', in the first cell' : ''}. {describeRarefaction(
            preview.value.plan,
          )}
        </p>
      </div>
    {/if}
    <ModeChoice draft={item.draft} {plan} onchange={replace} />
    <FieldEditor field={CASE_FORM} path={[]} {form} />
    <SolverOptions caseId={item.id} canTime={!isSteady} />
  </div>
  {#if valid && plan && plan.warnings.length > 0}
    <footer>
      <WarningList
        warnings={plan.warnings}
        action="Apply"
        onapply={(changes) => replace(withChanges(item.draft, changes))}
      />
    </footer>
  {/if}
</aside>
{#if dialog === 'sweep'}<SweepDialog {item} onclose={() => (dialog = undefined)} />{/if}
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
