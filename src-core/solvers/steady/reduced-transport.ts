import { dot, product, range, sum } from '../../base/arrays';
import { elementOf } from '../../base/element';
import { applyMatrix, invert } from '../../base/linear-system';
import type { GradedMesh } from '../../phase-space/graded-mesh';
import type { Reduction } from './reduction';

/** Solves vx ∂e/∂x + ν(x) e = source exactly for a reduced e, with the mirrored particles of both ends. */
export class ReducedTransport {
  /** What leaves through the far end, for each vx. */
  readonly leaving: Float64Array;
  /** For each vx and cell in the order of travel: the inverse of its matrix, and its response to what enters. */
  private readonly cells: { inverse: Float64Array; response: Float64Array }[][];
  private readonly transmissions: number[];

  constructor(
    private readonly mesh: GradedMesh,
    private readonly reduction: Reduction,
    frequencies: readonly number[],
    private readonly specular: readonly number[],
  ) {
    const { edges, order } = mesh;
    const { derivative, exit } = elementOf(order);
    const count = edges.length - 1;
    this.leaving = new Float64Array(reduction.length);
    this.cells = [...reduction.speeds].map((velocity) =>
      range(count).map((turn) => {
        const cell = velocity > 0 ? turn : count - 1 - turn;
        const speed = Math.abs(velocity) / (edges[cell + 1] - edges[cell]);
        const matrix = Float64Array.from(derivative.flat(), (value) => speed * value);
        for (let node = 0; node < order; node++)
          matrix[node * (order + 1)] += frequencies[cell * order + (velocity > 0 ? node : order - 1 - node)];
        const inverse = invert(matrix);
        return {
          inverse,
          response: applyMatrix(
            inverse,
            derivative.map((row) => speed * sum(row)),
          ),
        };
      }),
    );
    this.transmissions = this.cells.map((cells) =>
      product(cells.map(({ response }) => dot(exit, [...response]))),
    );
  }

  private sweep(source: Float64Array, entering: Float64Array, target: Float64Array): void {
    const { order } = this.mesh;
    const { parts, speeds, length } = this.reduction;
    const { exit } = elementOf(order);
    for (let slab = 0; slab < speeds.length; slab++) {
      const step = speeds[slab] > 0 ? length : -length;
      for (let index = slab * parts; index < (slab + 1) * parts; index++) {
        let passing = entering[index];
        let start = (step > 0 ? 0 : source.length - length) + index;
        for (const { inverse, response } of this.cells[slab]) {
          let leaving = 0;
          for (let node = 0; node < order; node++) {
            let value = response[node] * passing;
            for (let other = 0; other < order; other++)
              value += inverse[node * order + other] * source[start + other * step];
            target[start + node * step] = value;
            leaving += exit[node] * value;
          }
          passing = leaving;
          start += order * step;
        }
        this.leaving[index] = passing;
      }
    }
  }

  /** `entering` holds what each vx brings in, besides the mirrored particles. Those are added to it. */
  solve(source: Float64Array, entering: Float64Array, target: Float64Array): void {
    const { leaving, transmissions } = this;
    const { parts, speeds } = this.reduction;
    const [left, right] = this.specular;
    this.sweep(source, entering, target);
    if (left === 0 && right === 0) return;
    for (let backward = 0, forward = speeds.length - 1; backward < forward; backward++, forward--) {
      const [there, back] = [right * transmissions[forward], left * transmissions[backward]];
      for (let part = 0; part < parts; part++) {
        const [atLeft, atRight] = [
          left * leaving[backward * parts + part],
          right * leaving[forward * parts + part],
        ];
        // The sum over all round trips.
        entering[forward * parts + part] += (atLeft + back * atRight) / (1 - there * back);
        entering[backward * parts + part] += (atRight + there * atLeft) / (1 - there * back);
      }
    }
    this.sweep(source, entering, target);
  }
}
