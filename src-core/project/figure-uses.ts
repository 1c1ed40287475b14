import type { Project, SavedFigure } from './model';

/** The figures that plot any of some items. */
export const figuresUsing = ({ figures }: Project, ids: readonly string[]): SavedFigure[] =>
  figures.filter(({ runIds, overlays }) =>
    [...runIds, ...overlays.map(({ datasetId }) => datasetId)].some((id) => ids.includes(id)),
  );
