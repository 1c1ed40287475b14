/** What a new figure or a new layer shows. */
import { boundariesOf } from '../../case/assembly';
import { hasSurfaces, meshOf } from '../../case/resolved';
import { speciesColumns } from '../../diagnostics/species-fields';
import type { Description, Layer, Source } from '../../figures/description';
import { leadingField } from '../../figures/leading-field';
import type { Project } from '../model';
import { isSteadyShock } from './run-sources';
import { runsOf } from './sample';
import { concentrationChoices } from './species-choices';

export const SOURCE_NAMES: Record<Source, string> = {
  series: 'Series in time',
  profiles: 'Profiles and fields',
  history: 'History in x and t',
  walls: 'Along the walls',
  distribution: 'Distribution f',
  results: 'Results, a point for each run',
  spectrum: 'Spectrum of a gas',
  modes: 'Modes of a series',
  dataset: 'Your table',
  formula: 'Curve from a formula',
};

/** From the middle of the shock, in upstream mean free paths. */
const SHOCK_COORDINATE = '(x - centre(density)) / lambda';

export function firstLayer(id: string, source: Source, items: string[], project: Project): Layer {
  const runs = runsOf({ items }, project);
  const layer = { id, source, items };
  if (source === 'results') return { ...layer, published: true };
  const mixture = runs.every((run) => run?.case.gas.mixture) ? runs[0]?.case : undefined;
  if (runs.length === 0 || !runs.every(isSteadyShock)) {
    const separates = mixture && meshOf(mixture).dimensions === 1 && leadingField(mixture) === 'temperature';
    return source === 'profiles' && separates
      ? { ...layer, ...concentrationChoices(mixture)[0].changes }
      : layer;
  }
  if (source === 'distribution') return { ...layer, coordinate: SHOCK_COORDINATE, places: '-2, 0, 2' };
  const names = mixture
    ? ['number', 'temperature'].flatMap((field) => speciesColumns(mixture, [field]))
    : ['density', 'velocity_x', 'temperature'];
  const y = names.map((name) => `normalised(${name})`).join(', ');
  return source === 'profiles' ? { ...layer, x: SHOCK_COORDINATE, y } : layer;
}

/** Of runs, studies and tables, in any mix. A steady flow, or one with boundaries, is about its profiles. */
export function firstFigure(ids: readonly string[], project: Project): Description {
  const among = (items: readonly { id: string }[]): string[] =>
    ids.filter((id) => items.some((item) => item.id === id));
  const sweeps = among(project.studies.filter(({ kind }) => kind === 'sweep'));
  const overlaid = [...among(project.runs), ...among(project.studies).filter((id) => !sweeps.includes(id))];
  const isFlow = runsOf({ items: overlaid }, project).some(
    (run) => run && (run.case.steady || boundariesOf(run.case).length > 0),
  );
  const groups: [Source, string[]][] = [
    ['results', sweeps],
    [isFlow ? 'profiles' : 'series', overlaid],
    ...among(project.datasets).map((id): [Source, string[]] => ['dataset', [id]]),
  ];
  const layers = groups
    .filter(([, items]) => items.length > 0)
    .map(([source, items], index) => firstLayer(`layer-${index + 1}`, source, items, project));
  const [run, ...others] = runsOf({ items: overlaid }, project);
  if (layers.length === 1 && run && hasSurfaces(run.case)) {
    // A field shows one run, so several are compared along a line.
    if (others.length > 0) layers[0].cut = `y = ${meshOf(run.case).lengths[1] / 2}`;
    else if (!run.case.space?.gradient) layers.push({ ...layers[0], id: 'layer-2', draw: 'streamlines' });
  }
  // Results and series share no axis.
  const isSplit = sweeps.length > 0 && overlaid.length > 0;
  return { panels: isSplit ? [{ layers: layers.toSpliced(1, 1) }, { layers: [layers[1]] }] : [{ layers }] };
}

/** Those that a source can plot. */
export function itemsFor(
  source: Source,
  { runs, studies, datasets, cases }: Project,
): readonly { id: string }[] {
  const studied = new Set(studies.flatMap(({ points }) => points.map(({ runId }) => runId)));
  if (source === 'formula') return [];
  if (source === 'dataset' || source === 'spectrum') return source === 'dataset' ? datasets : cases;
  return [
    ...studies,
    ...runs.filter(({ id }) => !studied.has(id)),
    ...runs.filter(({ id }) => studied.has(id)),
  ];
}
