/** One of the charts that a run shows. */
import type { Description, Layer, Panel } from '../../figures/description';
import type { ProjectRun } from '../model';

export interface Card {
  /** What the project keeps the user's changes under. */
  id: string;
  title: string;
  description: Description;
}

export function cardOf(
  id: string,
  title: string,
  run: ProjectRun,
  layer: Omit<Layer, 'id' | 'items'>,
  panel: Omit<Panel, 'layers'> = {},
): Card {
  return {
    id,
    title,
    description: { panels: [{ ...panel, layers: [{ id: 'layer-1', items: [run.id], ...layer }] }] },
  };
}
