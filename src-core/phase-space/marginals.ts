import { asThreeAxes, perAxisArrays, type VelocityGrid } from './velocity-grid';

/** The mass of f in each slab of each axis. Mass, momentum and energy all follow from these few numbers. */
export class Marginals {
  readonly masses: readonly Float64Array[];
  private readonly padded: readonly Float64Array[];

  constructor(private readonly grid: VelocityGrid) {
    this.masses = perAxisArrays(grid);
    this.padded = asThreeAxes(this.masses, 0);
  }

  measure(f: Float64Array): void {
    const { padded } = this;
    const { volume } = this.grid;
    const outer = padded[0].fill(0);
    const middle = padded[1].fill(0);
    const inner = padded[2].fill(0);
    const size = inner.length;
    // Four rows at a time: the sums are independent, and `inner` is touched a quarter as often.
    for (let slab = 0, start = 0; slab < outer.length; slab++) {
      for (let row = 0; row < middle.length; row += 4, start += 4 * size) {
        let first = 0;
        let second = 0;
        let third = 0;
        let fourth = 0;
        for (let column = 0, at = start; column < size; column++, at++) {
          const a = f[at];
          const b = f[at + size];
          const c = f[at + 2 * size];
          const d = f[at + 3 * size];
          inner[column] += (a + b + (c + d)) * volume;
          first += a;
          second += b;
          third += c;
          fourth += d;
        }
        middle[row] += first * volume;
        middle[row + 1] += second * volume;
        middle[row + 2] += third * volume;
        middle[row + 3] += fourth * volume;
        outer[slab] += (first + second + (third + fourth)) * volume;
      }
    }
  }
}

/** Σ weights · (values − centre)^power, for a power from 0 to 4. */
export function axisMoment(
  weights: Float64Array,
  values: Float64Array,
  centre: number,
  power: number,
): number {
  let total = 0;
  for (let index = 0; index < weights.length; index++) {
    let term = weights[index];
    for (let factor = 0; factor < power; factor++) term *= values[index] - centre;
    total += term;
  }
  return total;
}
