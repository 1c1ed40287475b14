/**
 * Sums of products in single precision. With a fixed Maxwellian M and g = f − M, only g is transformed:
 *
 *   G(f) − G(M) = Σ (a ĝ)ˇ (b f̂)ˇ + (a M̂)ˇ (b ĝ)ˇ,   ν(f) − ν(M) = (ℓ ĝ)ˇ,
 *
 * so that rounding is in proportion to g. Where g is not small, f itself is transformed, which spares reading the factors
 * of M. The parts are put together, and the mass is kept, in double precision.
 */
import { sum } from '../../../base/arrays';
import type { Arena } from '../../threads/arena';
import { rangeOf, type Share } from '../../threads/team';
import type { BatchOperator, Engine, SplitOperator } from '../engine';
import type { KernelSet, SingleKernels } from './layout';
import type { Numbers } from './numbers';
import { sharedGainAndLoss, wholeGainAndLoss, type GainAndLoss } from './product-sum';
import type { Tables } from './tables';
import type { VectorTransform } from './vector-transform';

/** M is scaled to this peak. Then neither its products nor those of its rounding leave the range of singles. */
const PEAK = 2 ** 30;

/** From this Σ|g|/ΣM up, the rounding of f is small beside g too. */
const FAR = 0.05;

/** Gives the gain and the frequency as singles: what g adds to them, or where f `isFar`, the whole. */
export class Departure {
  readonly gain: Numbers;
  frequency: Numbers;
  isFar = false;
  readonly mass: number;
  /** What those two are multiplied by. */
  readonly gainScale: number;
  readonly frequencyScale: number;
  private readonly magnification: number;
  private readonly source: Numbers;
  private readonly minusOnes: Numbers;
  private readonly evaluate: GainAndLoss;
  private readonly laneSums: Float64Array;

  /** The whole team builds it. */
  constructor(
    readonly transform: VectorTransform<SingleKernels>,
    private readonly doubles: KernelSet,
    tables: Tables,
    scale: number,
    readonly equilibrium: Float64Array,
    readonly share: Share,
    arena: Arena,
  ) {
    const { kernels, dimensions, count } = transform;
    [this.gain, this.frequency, this.source] = [transform.own(), transform.own(0), transform.own()];
    this.minusOnes = transform.own().fill(-1);
    this.magnification = PEAK / equilibrium.reduce((most, value) => Math.max(most, value), 0);
    this.laneSums = arena.own(doubles.lanes);
    this.mass = sum(equilibrium);
    this.frequencyScale = (scale * tables.norm) / this.magnification;
    this.gainScale = this.frequencyScale / this.magnification;

    const backgrounds = tables.products.map(() => transform.shared(2 * count).byteOffset);
    const operands = (term: number, gain: Numbers): number[] => [
      backgrounds[term],
      ...transform.operandsOf(tables.products[term], gain),
    ];
    this.source.set(equilibrium.map((value) => this.magnification * value));
    transform.forward(this.source);
    arena.team.barrier();
    const [first, end] = rangeOf(arena.team, backgrounds.length);
    for (let term = first; term < end; term++)
      kernels[`keepFactors${dimensions}`](...operands(term, this.gain));
    arena.team.barrier();

    const bind = (term: number, gain: Numbers): (() => void) => {
      const addWhole = transform.bindProduct(tables.products[term], gain);
      const addDeparture = kernels[`addDeparture${dimensions}`].bind(null, ...operands(term, gain));
      return () => (this.isFar ? addWhole() : addDeparture());
    };
    const products = { transform, tables, scale: 1, bind };
    this.evaluate = share.size === 1 ? wholeGainAndLoss(products) : sharedGainAndLoss(products, arena);
  }

  /** Gives Σ|g|. */
  private narrow(f: Float64Array): number {
    const { doubles, laneSums } = this;
    const addresses = [this.source, f, this.equilibrium].map(({ byteOffset }) => byteOffset);
    doubles.narrow(
      ...addresses,
      f.length / doubles.lanes,
      laneSums.byteOffset,
      this.magnification,
      this.isFar ? 0 : 1,
    );
    return sum(laneSums);
  }

  measure(f: Float64Array): void {
    const isFar = this.narrow(f) > FAR * this.mass;
    if (isFar !== this.isFar) {
      this.isFar = isFar;
      this.narrow(f);
    }
    this.frequency = this.evaluate(this.source, this.minusOnes, this.gain);
  }

  /** Writes a stretch of Q from the latest measurement, or only of its gain, and gives the sum of that. */
  widen(
    f: Float64Array,
    background: Background,
    rate: Float64Array,
    [start, end]: number[],
    isWhole: boolean,
  ): number {
    const { doubles, laneSums } = this;
    const arrays = [
      rate,
      this.gain,
      this.frequency,
      f,
      this.equilibrium,
      background.rate,
      background.frequency,
    ];
    doubles.widen(
      ...arrays.map((array) => array.byteOffset + start * array.BYTES_PER_ELEMENT),
      (end - start) / doubles.lanes,
      laneSums.byteOffset,
      this.gainScale,
      isWhole ? this.frequencyScale : 0,
      isWhole && !this.isFar ? 1 : 0,
    );
    return sum(laneSums);
  }
}

/** Q(M) and ν(M). */
export interface Background {
  rate: Float64Array;
  frequency: Float64Array;
}

/** A thread's part is its own share of the gain, and the rest of Q on its slice. */
export function singleProductSum(
  departure: Departure,
  background: Background,
  engine: Engine,
): BatchOperator {
  const { equilibrium, mass, share } = departure;
  const [start, end] = rangeOf(share, equilibrium.length / 8).map((block) => 8 * block);
  const stretches = [
    [start, end],
    [0, start],
    [end, equilibrium.length],
  ].filter(([from, to], index) => index === 0 || from < to);
  return (sources, targets) =>
    sources.forEach((f, cell) => {
      const rate = targets[cell];
      departure.measure(f);
      const gained = sum(
        stretches.map((stretch, index) => departure.widen(f, background, rate, stretch, index === 0)),
      );
      engine.combine(rate, 1, rate, -gained / mass, equilibrium, 0, equilibrium);
    });
}

/** The gain and the frequency at M itself are only as good as singles. They cancel from Q(f) − Q(M). */
export function singleSplitSum(departure: Departure, arena: Arena): SplitOperator {
  const { equilibrium, gainScale, frequencyScale } = departure;
  // 2M is far from M, and has four times its gain and twice its frequency.
  const doubled = arena.own(equilibrium.length);
  doubled.set(equilibrium.map((value) => 2 * value));
  departure.measure(doubled);
  const restingGain = departure.gain.map((value) => value / 4);
  const restingFrequency = departure.frequency.map((value) => value / 2);
  return (f, gain, frequency) => {
    departure.measure(f);
    const { gain: foundGain, frequency: foundFrequency } = departure;
    const share = departure.isFar ? 0 : 1;
    for (let point = 0; point < f.length; point++) {
      gain[point] = gainScale * (foundGain[point] + share * restingGain[point]);
      frequency[point] = frequencyScale * (foundFrequency[point] + share * restingFrequency[point]);
    }
  };
}
