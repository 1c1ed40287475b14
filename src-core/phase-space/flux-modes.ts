import { range } from '../base/arrays';
import { axisMoment } from './marginals';
import type { Maxwellian } from './maxwellian';
import { asThreeAxes, type VelocityGrid } from './velocity-grid';

/** A product of one polynomial on each of three axes, by their degrees. */
type Degrees = readonly number[];

const placeOf = ([outer, middle, inner]: Degrees): number => 16 * outer + 4 * middle + inner;

const raised = (...axes: number[]): Degrees =>
  range(3).map((axis) => axes.filter((each) => each === axis).length);

/**
 * The parts of a departure from a Maxwellian M that carry its stress and its heat flux. Their shapes are M times cₐc_b and
 * cₐc², in polynomials that are orthogonal on the grid itself, so that they hold no mass, momentum or energy of their own.
 */
export class FluxModes {
  private readonly stresses: Degrees[][];
  private readonly heatFluxes: Degrees[][];
  private readonly axes: readonly Float64Array[];
  /** By axis and degree: the monic polynomials, and their mean squares under M. */
  private readonly polynomials: Float64Array[][];
  private readonly norms = range(3).map(() => new Float64Array(4));
  private factors: readonly Float64Array[] = [];
  /** By the place of their degrees: sums of the departure, and weights of what is to be added. */
  private readonly sums = new Float64Array(64);
  private readonly weights = new Float64Array(64);
  private readonly plane = new Float64Array(16);

  constructor({ axes, dimensions }: VelocityGrid) {
    const own = range(3).slice(3 - dimensions);
    this.stresses = own.flatMap((axis) =>
      own.filter((other) => other >= axis).map((other) => [raised(axis, other)]),
    );
    this.heatFluxes = own.map((axis) => own.map((other) => raised(axis, other, other)));
    this.axes = asThreeAxes(axes, 0);
    this.polynomials = this.axes.map(({ length }) => range(4).map(() => new Float64Array(length).fill(1)));
  }

  /** Stieltjes's recurrence. */
  private orthogonalise(axis: number): void {
    const [speeds, factor, polynomials, norms] = [
      this.axes[axis],
      this.factors[axis],
      this.polynomials[axis],
      this.norms[axis],
    ];
    norms[0] = 1;
    for (let degree = 0; degree < 3 && speeds.length > 1; degree++) {
      const [now, next] = [polynomials[degree], polynomials[degree + 1]];
      let centre = 0;
      for (let index = 0; index < speeds.length; index++)
        centre += factor[index] * speeds[index] * now[index] ** 2;
      centre /= norms[degree];
      const [before, pull] =
        degree > 0 ? [polynomials[degree - 1], norms[degree] / norms[degree - 1]] : [now, 0];
      for (let index = 0; index < speeds.length; index++)
        next[index] = (speeds[index] - centre) * now[index] - pull * before[index];
      norms[degree + 1] = axisMoment(factor, next, 0, 2);
    }
  }

  measure(departure: Float64Array, { paddedFactors }: Maxwellian): void {
    const { sums, plane } = this;
    const [outer, middle, [, linear, quadratic, cubic]] = this.polynomials;
    this.factors = paddedFactors;
    for (let axis = 0; axis < 3; axis++) this.orthogonalise(axis);
    sums.fill(0);
    for (let slab = 0, point = 0; slab < outer[0].length; slab++) {
      plane.fill(0);
      for (let row = 0; row < middle[0].length; row++) {
        let zeroth = 0;
        let first = 0;
        let second = 0;
        let third = 0;
        for (let column = 0; column < linear.length; column++) {
          const value = departure[point++];
          zeroth += value;
          first += value * linear[column];
          second += value * quadratic[column];
          third += value * cubic[column];
        }
        for (let degree = 0; degree < 4; degree++) {
          const height = middle[degree][row];
          plane[4 * degree] += height * zeroth;
          plane[4 * degree + 1] += height * first;
          plane[4 * degree + 2] += height * second;
          plane[4 * degree + 3] += height * third;
        }
      }
      for (let place = 0; place < 64; place++) sums[place] += outer[place >> 4][slab] * plane[place & 15];
    }
  }

  private weigh(shapes: readonly Degrees[][], share: number): void {
    const { norms, sums, weights } = this;
    for (const shape of shapes) {
      let [overlap, norm] = [0, 0];
      for (const degrees of shape) {
        overlap += sums[placeOf(degrees)];
        norm += norms[0][degrees[0]] * norms[1][degrees[1]] * norms[2][degrees[2]];
      }
      for (const degrees of shape) weights[placeOf(degrees)] = (share * overlap) / norm;
    }
  }

  /** Adds a share of each of the two parts that were measured last. */
  add(target: Float64Array, stressShare: number, heatShare: number): void {
    const { weights, plane, factors } = this;
    const [outer, middle, [, linear, quadratic, cubic]] = this.polynomials;
    const inner = factors[2];
    this.weigh(this.stresses, stressShare);
    this.weigh(this.heatFluxes, heatShare);
    for (let slab = 0, point = 0; slab < outer[0].length; slab++) {
      plane.fill(0);
      for (let place = 0; place < 64; place++)
        plane[place & 15] += factors[0][slab] * outer[place >> 4][slab] * weights[place];
      for (let row = 0; row < middle[0].length; row++) {
        let zeroth = 0;
        let first = 0;
        let second = 0;
        let third = 0;
        for (let degree = 0; degree < 4; degree++) {
          const height = factors[1][row] * middle[degree][row];
          zeroth += height * plane[4 * degree];
          first += height * plane[4 * degree + 1];
          second += height * plane[4 * degree + 2];
          third += height * plane[4 * degree + 3];
        }
        for (let column = 0; column < inner.length; column++)
          target[point++] +=
            inner[column] *
            (zeroth + first * linear[column] + second * quadratic[column] + third * cubic[column]);
      }
    }
  }
}
