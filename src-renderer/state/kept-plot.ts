import type { Description } from '../../src-core/figures/description';
import type { Plotted } from '../../src-core/project/model';
import { workbench } from './workbench.svelte';

/** One of the charts of a case, a run or a sweep. Once the user changes it, the project keeps it. */
export class KeptPlot {
  constructor(
    private readonly item: () => Plotted,
    private readonly key: string,
    readonly usual: () => Description,
  ) {}

  get description(): Description {
    return this.item().plots?.[this.key] ?? this.usual();
  }

  change(description: Description): void {
    workbench.editPlot(this.item().id, this.key, description);
  }
}
