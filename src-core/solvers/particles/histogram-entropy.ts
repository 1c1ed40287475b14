import { dot, sum } from '../../base/arrays';
import { gaussLegendre } from '../../base/quadrature';
import type { FluidState } from '../../phase-space/maxwellian';

/** The particles wanted in the fullest bin, by dimensions. Fewer leave too many bins with a single one. */
const FULLEST_BIN: Record<number, number> = { 2: 150, 3: 400 };

/**
 * The bias that Grassberger's estimator keeps in the thin tails of a Maxwellian: the mean over the particles of
 * E₁(2λ), where λ is the count expected in a particle's bin, and E₁(x) = ∫₀^∞ exp(−x eˢ) ds.
 */
function tailBias(dimensions: number, fullest: number): number {
  const [radii, spread] = [gaussLegendre(80, 0, 8), gaussLegendre(160, 0, 40)];
  const masses = radii.nodes.map(
    (radius, node) => radii.weights[node] * radius ** (dimensions - 1) * Math.exp(-(radius ** 2) / 2),
  );
  const biases = radii.nodes.map((radius) =>
    dot(
      spread.weights,
      spread.nodes.map((s) => Math.exp(-2 * fullest * Math.exp(s - radius ** 2 / 2))),
    ),
  );
  return dot(masses, biases) / sum(masses);
}

/**
 * Estimates ∫ f log f from particles. A plain histogram is biased twice: by its few particles in a bin, which
 * Grassberger's (2003) estimator corrects, and by the width of its bins, which is extrapolated to zero.
 */
export class HistogramEntropy {
  /** The occupied bins, in a hash table, so that they can be as narrow as a cold beam needs. */
  private readonly keys: Int32Array;
  private readonly counts: Int32Array;
  private readonly shift: number;
  /** Grassberger's replacement for log n. */
  private readonly logarithms: Float64Array;
  /** The narrow and the wide bins, in thermal speeds, each with the factor that takes out its bias in the tails. */
  private readonly bins: { width: number; correction: number }[];

  constructor(
    private readonly particles: number,
    private readonly dimensions: number,
  ) {
    const fullest = FULLEST_BIN[dimensions] * Math.max(1, particles / 1e4) ** 0.4;
    const narrow = Math.min(1.2, Math.sqrt(2 * Math.PI) * (fullest / particles) ** (1 / dimensions));
    this.bins = [narrow, Math.SQRT2 * narrow].map((width) => {
      const bias = tailBias(dimensions, particles * (width / Math.sqrt(2 * Math.PI)) ** dimensions);
      return { width, correction: Math.exp((2 * bias) / dimensions) };
    });
    const bits = Math.ceil(Math.log2(1.25 * particles));
    this.shift = 32 - bits;
    this.keys = new Int32Array(2 ** bits);
    this.counts = new Int32Array(2 ** bits);
    this.logarithms = new Float64Array(Math.min(particles, 1e5) + 2);
    this.logarithms[1] = -0.5772156649015329 - Math.LN2;
    for (let count = 2; count < this.logarithms.length; count++) {
      this.logarithms[count] = this.logarithms[count - 1] + (count % 2 === 0 ? 2 / (count - 1) : 0);
    }
  }

  /** The variance of the Maxwellian whose entropy is that of the histogram with bins of this width. */
  private entropyPower(velocities: Float64Array, centre: readonly number[], width: number): number {
    const { keys, counts, dimensions, logarithms, shift, particles } = this;
    const bits = Math.floor(30 / dimensions);
    const [mask, last, scale] = [(1 << bits) - 1, keys.length - 1, 1 / width];
    counts.fill(0);
    for (let start = 0; start < velocities.length; start += dimensions) {
      let key = 0;
      for (let axis = 0; axis < dimensions; axis++)
        key = (key << bits) | (Math.floor((velocities[start + axis] - centre[axis]) * scale) & mask);
      let slot = Math.imul(key, 0x9e3779b1) >>> shift;
      while (counts[slot] > 0 && keys[slot] !== key) slot = (slot + 1) & last;
      keys[slot] = key;
      counts[slot]++;
    }
    let total = 0;
    for (let slot = 0; slot <= last; slot++) {
      const count = counts[slot];
      if (count > 0) total += count * (count < logarithms.length ? logarithms[count] : Math.log(count));
    }
    const entropy = Math.log(particles) - total / particles;
    return (width * width * Math.exp((2 * entropy) / dimensions)) / (2 * Math.PI * Math.E);
  }

  measure(
    velocities: Float64Array,
    { density, velocity, temperature }: FluidState,
  ): { H: number; H_local: number } {
    const { dimensions, bins } = this;
    // Two cold beams are much finer than their temperature says, so a first look sets the scale.
    const speed = Math.sqrt(
      this.entropyPower(velocities, velocity, (bins[0].width * Math.sqrt(temperature)) / 2),
    );
    // Binning adds about width²/12 to the entropy power, as it would to the variance of a Maxwellian.
    const [narrow, wide] = bins.map(
      ({ width, correction }) => correction * this.entropyPower(velocities, velocity, width * speed),
    );
    const power = Math.max(narrow / 2, 2 * narrow - wide);
    return {
      H: density * (Math.log(density) - (dimensions / 2) * Math.log(2 * Math.PI * Math.E * power)),
      H_local: density * (dimensions / 2) * Math.log(temperature / power),
    };
  }
}
