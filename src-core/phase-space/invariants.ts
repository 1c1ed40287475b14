import { axisMoment, Marginals } from './marginals';
import type { Maxwellian } from './maxwellian';
import { asThreeAxes, perAxisArrays, type VelocityGrid } from './velocity-grid';

/**
 * Removes mass, momentum and energy from a rate by the correction that is least in the norm with weight 1/M:
 * M times a polynomial. An unweighted correction would pile mass into the corners of the box.
 */
export class InvariantProjection {
  private readonly marginals: Marginals;
  /** On each axis, c² made orthogonal to 1 and c under M. Their sum is the energy's basis function. */
  private readonly quadratics: Float64Array[];
  private readonly polynomials: Float64Array[];
  private readonly padded: readonly Float64Array[];

  constructor(private readonly grid: VelocityGrid) {
    this.marginals = new Marginals(grid);
    this.quadratics = perAxisArrays(grid);
    this.polynomials = perAxisArrays(grid);
    this.padded = asThreeAxes(this.polynomials, 0);
  }

  /** It may leave some momenta and an energy, as `excessOver` counts them. */
  remove(rate: Float64Array, weight: Maxwellian, kept: readonly number[] = []): void {
    const { axes, dimensions, volume, mirrored } = this.grid;
    const { quadratics, polynomials } = this;
    const { masses } = this.marginals;
    this.marginals.measure(rate);
    let overlap = -2 * (kept[dimensions] ?? 0);
    let norm = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const factor = weight.factors[axis];
      const odd = mirrored?.[axis] ? 0 : 1;
      const mean = odd * axisMoment(factor, axes[axis], 0, 1);
      const variance = axisMoment(factor, axes[axis], mean, 2);
      const skew = (odd * axisMoment(factor, axes[axis], mean, 3)) / variance;
      const slope = (odd * (axisMoment(masses[axis], axes[axis], mean, 1) - (kept[axis] ?? 0))) / variance;
      for (let index = 0; index < factor.length; index++) {
        const offset = axes[axis][index] - mean;
        quadratics[axis][index] = offset * (offset - skew) - variance;
        polynomials[axis][index] = slope * offset;
      }
      overlap += axisMoment(masses[axis], quadratics[axis], 0, 1) + skew * (kept[axis] ?? 0);
      norm += axisMoment(factor, quadratics[axis], 0, 2);
    }
    for (let axis = 0; axis < dimensions; axis++) {
      for (let index = 0; index < axes[axis].length; index++) {
        polynomials[axis][index] += (overlap / norm) * quadratics[axis][index];
      }
    }

    const mass = axisMoment(masses[0], axes[0], 0, 0);
    const factors = weight.paddedFactors;
    const innerFactor = factors[2];
    const innerPolynomial = this.padded[2];
    for (let slab = 0, point = 0; slab < factors[0].length; slab++) {
      for (let row = 0; row < factors[1].length; row++) {
        const height = (factors[0][slab] * factors[1][row]) / volume;
        const base = mass + this.padded[0][slab] + this.padded[1][row];
        for (let column = 0; column < innerFactor.length; column++) {
          rate[point++] -= height * innerFactor[column] * (base + innerPolynomial[column]);
        }
      }
    }
  }
}
