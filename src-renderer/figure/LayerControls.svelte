<script lang="ts">
  import { describeFault } from '../../src-core/base/errors';
  import { meshOf } from '../../src-core/case/resolved';
  import {
    DRAWINGS,
    withLayer,
    type Description,
    type Drawing,
    type Layer,
    type Source,
  } from '../../src-core/figures/description';
  import { viewsOf } from '../../src-core/figures/fields/views-of-f';
  import { findItem, nameOf } from '../../src-core/project/edits';
  import type { LayerReport } from '../../src-core/project/figures/compose-panel';
  import { firstLayer, itemsFor } from '../../src-core/project/figures/first-figures';
  import { runsOf } from '../../src-core/project/figures/sample';
  import { distributionChoices } from '../../src-core/project/figures/species-choices';
  import { workbench } from '../state/workbench.svelte';
  import Choices from './Choices.svelte';
  import CurveOptions from './CurveOptions.svelte';
  import { cutThrough, newLayer, withFormula } from './editing';
  import FieldOptions from './FieldOptions.svelte';
  import FormulaInput from './FormulaInput.svelte';
  import SourceMenu from './SourceMenu.svelte';
  import SpeciesMenu from './SpeciesMenu.svelte';

  interface Props {
    description: Description;
    layer: Layer;
    /** Among the layers of its panel. */
    place: number;
    report?: LayerReport;
    onchange(description: Description): void;
    onreplace(layers: Layer[]): void;
    onpanel(layer: Layer): void;
  }

  const { description, layer, place, report, onchange, onreplace, onpanel }: Props = $props();

  const { project } = $derived(workbench);
  const { source } = $derived(layer);
  const set = (changes: Partial<Layer>): void => onchange(withLayer(description, layer.id, changes));
  const options = $derived(
    itemsFor(source, project).map(({ id }): [string, string] => [id, nameOf(findItem(project, id))]),
  );
  const run = $derived(runsOf(layer, project).find(Boolean));
  const isPlane = $derived(run && meshOf(run.case).dimensions === 2);
  const species = $derived(run ? distributionChoices(run.case, layer.view) : []);
  const draw = $derived(layer.draw ?? report?.draw ?? 'lines');
  const faultIn = (member: string): boolean => report?.problems.some(({ key }) => key === member) ?? false;

  function changeSource(next: Source): void {
    const kept = layer.items.filter((item) => itemsFor(next, project).some(({ id }) => id === item));
    onreplace([
      kept.length > 0 ? firstLayer(layer.id, next, kept, project) : newLayer(description, next, project),
    ]);
  }

  /** Between lines and fields, and between scalars and vectors, the formulas change their meaning. */
  function changeDrawing(next: Drawing): void {
    const kindOf = (each: Drawing): number => Math.ceil(DRAWINGS.indexOf(each) / 2);
    const middle = next === 'lines' && report && cutThrough(description, layer, report);
    if (middle) set({ ...middle, id: layer.id, draw: next });
    else if (kindOf(next) === kindOf(draw)) set({ draw: next });
    else
      set({
        draw: next,
        cut: undefined,
        value: undefined,
        ...(draw === 'lines' && { x: undefined, y: undefined }),
      });
  }

  function addCut(): void {
    const cut = report && cutThrough(description, layer, report);
    if (cut) onpanel(cut);
  }
</script>

{#snippet formula(member: 'x' | 'y' | 'value', label: string)}
  <FormulaInput
    {label}
    value={layer[member]}
    usual={report?.usual?.[member]}
    scope={report?.scope}
    takesList={member !== 'x' && (member === 'value') === (draw !== 'lines')}
    invalid={faultIn(member)}
    onchange={(text) =>
      onchange(withFormula(description, layer, member, text, layer[member] ?? report?.usual?.[member]))}
  />
{/snippet}

{#snippet setting(member: 'times' | 'places' | 'coordinate' | 'cut' | 'column', label: string, hint: string)}
  <FormulaInput
    {label}
    {hint}
    value={layer[member]}
    invalid={faultIn(member)}
    onchange={(text) => set({ [member]: text })}
  />
{/snippet}

<fieldset aria-label="Layer {place + 1}">
  <div class="row">
    <SourceMenu label="Source" {source} onchoose={changeSource} />
    <button class="quiet" onclick={() => onreplace([])}>Remove</button>
  </div>
  {#if source !== 'formula'}<Choices
      {options}
      chosen={layer.items}
      onchange={(items) => set({ items })}
    />{/if}
  {#if source === 'distribution'}
    <select
      aria-label="View of f"
      value={layer.view ?? 'vx'}
      onchange={({ currentTarget }) =>
        set({
          view: currentTarget.value,
          x: undefined,
          y: undefined,
          value: undefined,
          draw: undefined,
          cut: undefined,
        })}
    >
      {#each viewsOf(run?.case.velocity.dimensions ?? 3) as { id, label } (id)}<option value={id}>
          {label}
        </option>{/each}
    </select>
    <SpeciesMenu label="Species of f" choices={species} {layer} onchoose={set} />
    {#if run?.case.space}
      {@render setting(
        'places',
        'places',
        isPlane ? 'the middle, or a point: 0.1; 0.5' : 'the middle; or a list: 0.1, 0.5',
      )}
      {#if !isPlane}{@render setting('coordinate', 'given in', 'x; or x / lambda')}{/if}
    {/if}
  {/if}
  {#if (source === 'distribution' || source === 'profiles') && run?.case.time}{@render setting(
      'times',
      'times',
      'that of the slider; or 0, 1, 2',
    )}{/if}
  {#if source === 'walls'}{@render setting('places', 'walls', 'all; or top, obstacle_1')}{/if}
  {#if source === 'modes'}{@render setting('column', 'modes of', 'a column of the series')}{/if}
  {#if source === 'spectrum'}
    <input
      aria-label="Wavenumbers"
      placeholder="k: 0 and 2π/L; or a range, 0:5:11"
      value={layer.wavenumbers ?? ''}
      onchange={({ currentTarget }) => set({ wavenumbers: currentTarget.value })}
    />
  {/if}
  {#if report?.axes || draw !== 'lines' || (source === 'dataset' && (report?.scope?.columns.length ?? 0) > 2)}
    <select
      aria-label="Drawn as"
      value={draw}
      onchange={({ currentTarget }) => changeDrawing(currentTarget.value as Drawing)}
    >
      {#each DRAWINGS as each (each)}<option value={each}>
          {each === 'map' ? 'colour map' : each}
        </option>{/each}
    </select>
  {/if}
  {#if source !== 'formula'}{@render formula('x', 'x')}{/if}
  {@render formula('y', 'y')}
  {#if draw === 'lines'}
    {#if report?.axes}{@render setting('cut', 'cut', `${report.axes[1]} = 0.5`)}{/if}
    <CurveOptions {layer} {report} onchange={set} />
  {:else}
    {@render formula('value', 'value')}
    <FieldOptions {layer} {draw} onchange={set} />
    <button onclick={addCut}>Add a line cut</button>
  {/if}
  {#each new Set(report?.problems.map(describeFault)) as problem (problem)}<p class="problem" role="alert">
      {problem}
    </p>{/each}
</fieldset>

<style>
  fieldset {
    padding-top: 8px;
  }
</style>
