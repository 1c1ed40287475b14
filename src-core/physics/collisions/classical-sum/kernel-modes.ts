import { range } from '../../../base/arrays';
import { radialRule } from '../../../base/quadrature';
import { besselJ0, sinc } from '../../../base/special-functions';
import type { Arena } from '../../../runtime/threads/arena';
import type { Share } from '../../../runtime/threads/team';
import { sphereArea } from '../../gases/gas';

/** R · spacing, and the points of each interpolation. Together they give β to about 1e-13. */
const PHASE_STEP = 0.25;
const TAPS = 14;
const MARGIN = TAPS / 2 - 1;

/** Lagrange interpolation at a list of places: where each starts in a line of the table, and its weights. */
export interface Stencils {
  starts: Int32Array;
  weights: Float64Array;
}

export const tableSize = (radius: number, reach: number): number =>
  Math.ceil((radius * reach) / PHASE_STEP) + TAPS + 1;

/**
 * β(a, b) = ∫₀ᴿ r^(d−1+γ) J(ra) J(rb) dr, with a = |k + k′|/2, b = |k − k′|/2 and J = 2π J₀ or 4π sinc.
 * β is band-limited, so a table with a few points per mode along a and b holds it, whatever the box.
 */
export class KernelModes {
  private readonly table: Float64Array;
  private readonly width: number;
  private readonly line: Float64Array;

  /** The whole team builds it. `reach` is the largest |k|. */
  constructor(
    dimensions: number,
    exponent: number,
    private readonly radius: number,
    reach: number,
    arena: Arena,
  ) {
    const width = (this.width = tableSize(radius, reach));
    this.line = new Float64Array(width);
    this.table = arena.cachedTables(
      ['classical', dimensions, exponent, radius, reach].join(),
      tableSize(radius, reach / 2) * width,
      (table) => this.tabulate(table, dimensions, exponent, reach, arena.team),
    );
  }

  private tabulate(
    table: Float64Array,
    dimensions: number,
    exponent: number,
    reach: number,
    share: Share,
  ): void {
    const { radius, width } = this;
    const { nodes, weights } = radialRule(Math.ceil(radius * reach) + 40, radius);
    const measure = nodes.map((r, node) => weights[node] * r ** (dimensions - 1 + exponent));
    const wave = dimensions === 2 ? besselJ0 : sinc;
    const waves = range(width).map((index) =>
      Float64Array.from(
        nodes,
        (r) => sphereArea(dimensions) * wave((r / radius) * PHASE_STEP * Math.abs(index - MARGIN)),
      ),
    );
    for (let row = share.rank; row * width < table.length; row += share.size) {
      const weighted = waves[row].map((value, node) => value * measure[node]);
      waves.forEach((other, column) => {
        let total = 0;
        for (let node = 0; node < other.length; node++) total += weighted[node] * other[node];
        table[row * width + column] = total;
      });
    }
  }

  stencils(places: readonly number[]): Stencils {
    const starts = new Int32Array(places.length);
    const weights = new Float64Array(TAPS * places.length).fill(1);
    places.forEach((place, index) => {
      const position = (place * this.radius) / PHASE_STEP;
      starts[index] = Math.floor(position);
      const offset = position - starts[index] + MARGIN;
      for (let tap = 0; tap < TAPS; tap++) {
        for (let other = 0; other < TAPS; other++) {
          if (other !== tap) weights[TAPS * index + tap] *= (offset - other) / (tap - other);
        }
      }
    });
    return { starts, weights };
  }

  /** β(a, b) at every b of `across`. */
  row(a: number, across: Stencils, target: Float64Array): Float64Array {
    const { table, width, line } = this;
    const along = this.stencils([a]);
    line.fill(0);
    for (let tap = 0; tap < TAPS; tap++) {
      const [start, weight] = [(along.starts[0] + tap) * width, along.weights[tap]];
      for (let column = 0; column < width; column++) line[column] += weight * table[start + column];
    }
    const { starts, weights } = across;
    for (let index = 0; index < starts.length; index++) {
      let total = 0;
      for (let tap = 0; tap < TAPS; tap++) total += weights[TAPS * index + tap] * line[starts[index] + tap];
      target[index] = total;
    }
    return target;
  }
}
