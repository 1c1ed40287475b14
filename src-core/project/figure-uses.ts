import { layersOf } from '../figures/description';
import type { Project, SavedFigure } from './model';

const itemsOf = (figure: SavedFigure): string[] =>
  'panels' in figure
    ? layersOf(figure).flatMap(({ items }) => items)
    : [...figure.runIds, ...figure.overlays.map(({ datasetId }) => datasetId)];

/** The figures that plot any of some items, or a study that has one of them as a run. */
export function figuresUsing({ figures, studies }: Project, ids: readonly string[]): SavedFigure[] {
  const holders = studies.filter(({ points }) => points.some(({ runId = '' }) => ids.includes(runId)));
  const affected = new Set([...ids, ...holders.map(({ id }) => id)]);
  return figures.filter((figure) => itemsOf(figure).some((id) => affected.has(id)));
}
