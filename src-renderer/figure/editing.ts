/** Changes to a figure that take more than setting one member. */
import { formatNumber } from '../../src-core/base/number-format';
import { meshOf } from '../../src-core/case/resolved';
import {
  freeLayerId,
  layersOf,
  mapLayers,
  withLayer,
  withPanel,
  type Description,
  type Layer,
  type Source,
} from '../../src-core/figures/description';
import { evaluate } from '../../src-core/figures/formulas/evaluate';
import { extentOf } from '../../src-core/figures/ranges';
import type { LayerReport } from '../../src-core/project/figures/compose-panel';
import type { FigureData } from '../../src-core/project/figures/figure-data';
import { firstLayer, itemsFor } from '../../src-core/project/figures/first-figures';
import { runsOf } from '../../src-core/project/figures/sample';
import type { Project } from '../../src-core/project/model';
import { frameOf } from '../../src-core/results/frames';

/** What the figure already shows, where the source can plot that, and otherwise the newest item that it can. */
function likelyItems(description: Description, source: Source, project: Project): string[] {
  const possible = itemsFor(source, project).map(({ id }) => id);
  const shown = layersOf(description)
    .map(({ items }) => items.filter((id) => possible.includes(id)))
    .findLast(({ length }) => length > 0);
  const own = runsOf({ items: layersOf(description).flatMap(({ items }) => items) }, project)[0]?.caseId;
  const studied = new Set(project.studies.flatMap(({ points }) => points.map(({ runId }) => runId)));
  const newest = possible.findLast((id) =>
    source === 'results' ? project.studies.some((study) => study.id === id) : !studied.has(id),
  );
  if (source === 'spectrum' && own && possible.includes(own)) return [own];
  return (source === 'dataset' ? undefined : shown) ?? [newest ?? possible.at(-1) ?? []].flat();
}

export const newLayer = (
  description: Description,
  source: Source,
  project: Project,
  items = likelyItems(description, source, project),
): Layer => firstLayer(freeLayerId(description), source, items, project);

export const withNewLayer = (description: Description, panel: number, layer: Layer): Description =>
  withPanel(description, panel, { layers: [...description.panels[panel].layers, layer] });

/** A page whose size was set for fewer panels takes its usual size again. */
export const withPanels = (description: Description, panels: Description['panels']): Description => ({
  ...description,
  panels,
  page: {
    ...description.page,
    height: undefined,
    ...(description.panels.length === 1 && { width: undefined }),
  },
});

/** The label and the range of an axis do not suit another quantity. They stay for a formula that has only been added to. */
export function withFormula(
  description: Description,
  layer: Layer,
  member: 'x' | 'y' | 'value',
  text: string,
  before = '',
): Description {
  const index = description.panels.findIndex(({ layers }) => layers[0]?.id === layer.id);
  const changed = withLayer(description, layer.id, { [member]: text });
  const isKin =
    before.trim() !== '' &&
    text.trim() !== '' &&
    (text.includes(before.trim()) || before.includes(text.trim()));
  if (member === 'value')
    return isKin
      ? changed
      : withLayer(changed, layer.id, { colours: { log: layer.colours?.log, map: layer.colours?.map } });
  if (index < 0) return changed;
  const axis = member === 'y' && layer.right ? 'right' : member;
  const { log, label } = description.panels[index][axis] ?? {};
  return withPanel(changed, index, { [axis]: { log, label: isKin ? label : undefined } });
}

/** A line through the middle of a field. */
export function cutThrough(
  description: Description,
  layer: Layer,
  { scope, axes, usual }: LayerReport,
): Layer | undefined {
  if (!scope || !axes) return undefined;
  const [low, high] = extentOf([evaluate(axes[1], scope).values]) ?? [0, 0];
  const middle = Math.abs(low + high) < 1e-9 * high ? 0 : (low + high) / 2;
  const { source, items, times, places, coordinate, view, x } = layer;
  const [y, cut] = [layer.value?.trim() || usual?.value, `${axes[1]} = ${formatNumber(middle)}`];
  return { id: freeLayerId(description), source, items, times, places, coordinate, view, x, y, cut };
}

/** With the cell that a view shows written into the layers of f. */
export async function withCellNamed(
  description: Description,
  data: FigureData,
  cell?: number,
): Promise<Description> {
  const isOpen = ({ source, places }: Layer): boolean => source === 'distribution' && !places?.trim();
  const [run] = runsOf({ items: layersOf(description).find(isOpen)?.items ?? [] }, data.project);
  if (!run || cell === undefined) return description;
  const profiles = await data.table(run.id, 'profiles');
  const places = ['x', 'y']
    .slice(0, meshOf(run.case).dimensions)
    .map((name) => formatNumber(frameOf(profiles, name, 0)[cell], 8))
    .join('; ');
  return mapLayers(description, (layer) => (isOpen(layer) ? { ...layer, places } : layer));
}
