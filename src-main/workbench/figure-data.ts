import { dataAtHand, type FigureData } from '../../src-core/project/figures/figure-data';
import type { Spectrum } from '../../src-core/results/spectrum';
import type { Store } from './store';

export const dataOfStore = (
  store: Store,
  spectrum: FigureData['spectrum'] = (): Promise<Spectrum> =>
    Promise.reject(new Error('No solver is at hand.')),
): FigureData => dataAtHand(store.project, (runId) => store.entry(runId).present, store.blobs, spectrum);
