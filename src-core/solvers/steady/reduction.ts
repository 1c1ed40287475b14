import { dot, innerProduct, range, sum } from '../../base/arrays';
import { factorise } from '../../base/linear-system';
import type { Maxwellian } from '../../phase-space/maxwellian';
import type { VelocityGrid } from '../../phase-space/velocity-grid';

/**
 * Chu's reduction. For each vx it keeps only the sums of f times 1, the other components of v, and half their square:
 * the "parts". They stream as f does, and give its mass, momentum and energy.
 */
export class Reduction {
  /** Parts for each vx, and conserved moments. */
  readonly parts: number;
  readonly moments: number;
  readonly speeds: Float64Array;
  /** The length of a reduced f. */
  readonly length: number;
  /** The factor of each part, over the velocities of a slab. */
  private readonly factors: Float64Array[];

  constructor({ dimensions, axes, count, mirrored }: VelocityGrid) {
    [this.parts, this.moments, this.speeds] = [dimensions + 1, dimensions + 2, axes[0]];
    this.length = this.speeds.length * this.parts;
    const ones = new Float64Array(count / axes[0].length).fill(1);
    const inner = axes[dimensions - 1].length;
    const across = axes
      .slice(1)
      .map((values, axis) =>
        ones.map((_, point) => values[axis === dimensions - 2 ? point % inner : Math.floor(point / inner)]),
      );
    this.factors = [
      ones,
      // What is odd in a mirrored axis sums to nothing.
      ...across.map((values, axis) => (mirrored?.[axis + 1] ? values.map(() => 0) : values)),
      ones.map((_, point) => sum(across.map((values) => values[point] ** 2)) / 2),
    ];
  }

  reduce(f: Float64Array, target = new Float64Array(this.length)): Float64Array {
    const { factors, parts } = this;
    const slabLength = factors[0].length;
    for (let slab = 0; slab < this.speeds.length; slab++) {
      for (let part = 0; part < parts; part++) {
        const factor = factors[part];
        let total = 0;
        for (let point = 0, at = slab * slabLength; point < slabLength; point++, at++)
          total += factor[point] * f[at];
        target[slab * parts + part] = total;
      }
    }
    return target;
  }

  /** The mass, the momenta and the energy of a reduced f that starts at `start`. */
  conserved(reduced: Float64Array, start = 0): Float64Array {
    const { parts, speeds } = this;
    const totals = new Float64Array(this.moments);
    for (let slab = 0, at = start; slab < speeds.length; slab++, at += parts) {
      totals[0] += reduced[at];
      totals[1] += speeds[slab] * reduced[at];
      totals[parts] += (speeds[slab] * speeds[slab] * reduced[at]) / 2;
      for (let part = 1; part < parts; part++) totals[part + 1] += reduced[at + part];
    }
    return totals;
  }

  /** The reduced changes of a Maxwellian with ln ρ, with each u/√T, and with ln T. */
  modes({ density, velocity, temperature, factors }: Maxwellian): Float64Array[] {
    const { parts, speeds } = this;
    const [thermalSpeed, across] = [Math.sqrt(temperature), velocity.slice(1)];
    const heat = (across.length * temperature) / 2;
    const plain = [1, ...across, dot(across, across) / 2 + heat];
    const modes = range(this.moments).map(() => new Float64Array(this.length));
    speeds.forEach((speed, slab) => {
      const [mass, peculiar, at] = [
        density * factors[0][slab],
        (speed - velocity[0]) / thermalSpeed,
        slab * parts,
      ];
      plain.forEach((value, part) => {
        modes[0][at + part] = mass * value;
        modes[1][at + part] = mass * value * peculiar;
        modes[parts][at + part] = (mass * value * (peculiar * peculiar - 1)) / 2;
      });
      across.forEach((drift, axis) => {
        modes[axis + 2][at + axis + 1] = mass * thermalSpeed;
        modes[axis + 2][at + parts - 1] = mass * thermalSpeed * drift;
      });
      modes[parts][at + parts - 1] += mass * heat;
    });
    return modes;
  }

  /** Adds to f what has the given reduction, and across vx the shape of a Maxwellian times a polynomial. */
  addExpanded(f: Float64Array, reduced: Float64Array, maxwellian: Maxwellian): void {
    const { factors, parts } = this;
    const [inner, middle = [1]] = maxwellian.factors.slice(1).reverse();
    const slabLength = factors[0].length;
    const shapes = factors.map((factor) =>
      factor.map(
        (value, point) => value * inner[point % inner.length] * middle[Math.floor(point / inner.length)],
      ),
    );
    const solveFor = factorise(
      Float64Array.from(
        factors.flatMap((factor, part) =>
          shapes.map((shape, other) => innerProduct(factor, shape) || Number(other === part)),
        ),
      ),
    );
    for (let slab = 0; slab < this.speeds.length; slab++) {
      const amounts = solveFor(reduced.slice(slab * parts, (slab + 1) * parts));
      for (let part = 0; part < parts; part++) {
        const [amount, shape] = [amounts[part], shapes[part]];
        for (let point = 0, at = slab * slabLength; point < slabLength; point++, at++)
          f[at] += amount * shape[point];
      }
    }
  }
}
