import { append, withPlot } from '../../src-core/project/edits';
import { newId } from '../../src-core/project/names';
import type { Handlers } from './api';
import { dataOfStore } from './figure-data';
import type { Store } from './store';

export function figureHandlers(
  store: Store,
): Pick<Handlers, 'addFigure' | 'editFigure' | 'editPlot' | 'getOutcomes' | 'getPictureTimes'> {
  return {
    addFigure(figure): string {
      const id = newId();
      store.edit(append(store.project, { figures: [{ ...figure, id }] }));
      return id;
    },
    editFigure(figure): void {
      store.edit(
        {
          ...store.project,
          figures: store.project.figures.map((other) => (other.id === figure.id ? figure : other)),
        },
        figure.id,
      );
    },
    editPlot: ({ id, key, plot }) => store.edit(withPlot(store.project, id, key, plot), `plot ${id} ${key}`),
    getOutcomes: ({ runIds }) => dataOfStore(store).outcomes(runIds),
    getPictureTimes: ({ runId }) => dataOfStore(store).pictureTimes(runId),
  };
}
