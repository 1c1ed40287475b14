import { bisectLeft } from 'd3-array';
import { range } from '../../../base/arrays';
import type { Quadrature } from '../../../base/quadrature';
import { fillAxisMap, mapAxes, scratchLength, type AxisMap } from '../../../phase-space/axis-maps';
import type { VelocityGrid } from '../../../phase-space/velocity-grid';
import { wholeRule } from '../../../phase-space/velocity-nodes';
import type { Engine } from '../../../runtime/engines/engine';
import type { Workspace } from '../../../runtime/workspace';

/** The outer share of the box, over which the nodes fade out of it, so that Q stays continuous as the box moves. */
const FADE = 0.12;

/** Rises smoothly from 0 at a depth of 0 to 1 at a depth of 1. */
const fading = (depth: number): number => Math.sin((Math.PI / 2) * Math.max(0, Math.min(1, depth))) ** 2;

/**
 * The share of the modes that fade out on the way back. A sharp limit would spread ripples to large velocities, where
 * they spoil the heat flux. The lower modes stay whole, and with them all moments.
 */
const FADING_MODES = 0.3;

/** The weights of the modes below a limit, of which the last `width` fade out. */
const modeWeights = (limit: number, width: number): number[] =>
  range(Math.ceil(limit)).map((mode) => fading((limit - mode) / width));

/** 1 + 2 Σ weightₗ cos lθ. */
function kernelAt(angle: number, weights: readonly number[]): number {
  const cosine = Math.cos(angle);
  let [before, current, total] = [1, cosine, 1];
  for (let mode = 1; mode < weights.length; mode++) {
    total += 2 * weights[mode] * current;
    const next = 2 * cosine * current - before;
    before = current;
    current = next;
  }
  return total;
}

/** A uniform grid that can be shifted and scaled over fixed nodes, with the maps between the two. */
export class MovingGrid {
  private readonly projections: AxisMap[];
  private readonly interpolations: AxisMap[];
  private readonly scratch: Float64Array[];
  private readonly engine: Engine;
  private readonly wholeRules: Quadrature[];

  constructor(
    private readonly grid: VelocityGrid,
    private readonly nodes: VelocityGrid,
    { engine, arena }: Workspace,
  ) {
    const maps = (sizes: readonly number[]): AxisMap[] =>
      sizes.map((size, axis) => ({ size, matrix: arena.own(grid.points[axis] * nodes.points[axis]) }));
    [this.projections, this.interpolations, this.engine] = [maps(grid.points), maps(nodes.points), engine];
    this.wholeRules = nodes.axes.map((speeds, axis) =>
      wholeRule({
        nodes: [...speeds],
        weights: [...(nodes.weights?.[axis] ?? [])],
        mirrored: nodes.mirrored?.[axis],
      }),
    );
    this.scratch = range(2).map(() => arena.own(scratchLength(grid.points, nodes.points)));
  }

  /** The spacing of the nodes, within some reach of a velocity. Modes that are finer than it would only be aliases. */
  private coarseness(axis: number, centre: number, reach: number): number {
    const { nodes: speeds, weights: spacings } = this.wholeRules[axis];
    const spacingAt = (speed: number): number => {
      const next = Math.max(1, Math.min(speeds.length - 1, bisectLeft(speeds, speed)));
      const share = Math.max(0, Math.min(1, (speed - speeds[next - 1]) / (speeds[next] - speeds[next - 1])));
      return spacings[next - 1] + share * (spacings[next] - spacings[next - 1]);
    };
    // Uneven nodes are coarsest where f is already small, and bear somewhat more.
    return Math.max(spacingAt(centre), spacingAt(centre - reach) / 1.25, spacingAt(centre + reach) / 1.25);
  }

  /** Puts point c of the grid at the velocity centre + scale · c. */
  place(centre: readonly number[], scale: number): void {
    const { dimensions, points, halfWidths, axes } = this.grid;
    for (let axis = 0; axis < dimensions; axis++) {
      const [size, halfWidth, isLast] = [points[axis], halfWidths[axis], axis === dimensions - 1];
      const places = this.nodes.axes[axis].map((speed) => (speed - centre[axis]) / (scale * halfWidth));
      const shares = places.map((place) => fading((1 - Math.abs(place)) / FADE) / size);
      const isMirrored = this.nodes.mirrored?.[axis];
      const kernel = (node: number, point: number, weights: readonly number[]): number => {
        if (shares[node] === 0) return 0;
        const place = axes[axis][point] / halfWidth;
        const direct = kernelAt(Math.PI * (places[node] - place), weights);
        return (
          shares[node] *
          (isMirrored ? (direct + kernelAt(Math.PI * (places[node] + place), weights)) / 2 : direct)
        );
      };
      const resolved = Math.min(
        size / 2,
        (scale * halfWidth) / this.coarseness(axis, centre[axis], (scale * halfWidth) / 3),
      );
      const [there, back] = [modeWeights(resolved, 1), modeWeights(size / 2, (FADING_MODES * size) / 2)];
      fillAxisMap(this.projections[axis], isLast, (point, node) => kernel(node, point, there));
      fillAxisMap(this.interpolations[axis], isLast, (node, point) => kernel(node, point, back));
    }
  }

  /** The mass at each point of the grid that has the same Fourier modes as these masses at the nodes. */
  project(masses: Float64Array, target: Float64Array): void {
    mapAxes(this.engine, this.projections, this.nodes.points, [masses, target], this.scratch);
  }

  /** Trigonometric interpolation to the nodes. */
  interpolate(values: Float64Array, target: Float64Array): void {
    mapAxes(this.engine, this.interpolations, this.grid.points, [values, target], this.scratch);
  }
}
