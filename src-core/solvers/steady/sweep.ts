import type { GradedMesh } from '../../phase-space/graded-mesh';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import type { SweptCell } from '../../runtime/engines/engine';
import { split } from '../../runtime/threads/arena';
import { WorkQueue } from '../../runtime/threads/work-queue';
import type { Workspace } from '../../runtime/workspace';
import type { End } from './ends';

/** Solves v ∂δ/∂x + ν δ = Q − v ∂f/∂x, cell after cell downwind, with the threads sharing the values of vx. */
export class Sweep {
  /** Q at each node, which the sweep replaces by δ; and ν. */
  readonly rates: Float64Array[];
  readonly frequencies: Float64Array[];
  private readonly arrays: Pick<SweptCell, 'f' | 'rate' | 'frequency'>;
  /** For each vx, f + δ on its way. */
  private readonly passing: Float64Array;
  private readonly queue: WorkQueue;

  constructor(
    f: Float64Array,
    private readonly mesh: GradedMesh,
    private readonly nodes: VelocityGrid,
    private readonly workspace: Workspace,
  ) {
    const { arena } = workspace;
    this.arrays = { f, rate: arena.shared(f.length), frequency: arena.shared(f.length) };
    [this.rates, this.frequencies] = [this.arrays.rate, this.arrays.frequency].map((array) =>
      split(array, nodes.count),
    );
    this.passing = arena.shared(nodes.count);
    this.queue = new WorkQueue(nodes.points[0], arena);
  }

  /** Called by the whole team, with the faces of f. `shift` is added to ν. Gives f + δ as it leaves through the far ends. */
  run(ends: readonly End[], shift: number): Float64Array {
    const { edges, order } = this.mesh;
    const { count, axes } = this.nodes;
    const [slabLength, cells] = [ends[0].face.slabLength, edges.length - 1];
    this.queue.run((slab) => {
      const [velocity, first] = [axes[0][slab], slab * slabLength];
      const passing = this.passing.subarray(first, first + slabLength);
      passing.set(ends[velocity > 0 ? 0 : 1].values.subarray(first, first + slabLength));
      for (let turn = 0; turn < cells; turn++) {
        const cell = velocity > 0 ? turn : cells - 1 - turn;
        const start = (cell * order + (velocity > 0 ? 0 : order - 1)) * count + first;
        const speed = Math.abs(velocity) / (edges[cell + 1] - edges[cell]);
        this.workspace.engine.sweep(
          { ...this.arrays, start, step: Math.sign(velocity) * count, order, speed, shift },
          passing,
        );
      }
    });
    this.workspace.arena.team.barrier();
    return this.passing;
  }
}
