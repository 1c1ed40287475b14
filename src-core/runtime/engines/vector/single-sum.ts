/**
 * Sums of products in single precision. With a fixed Maxwellian M and g = f − M, only g is transformed:
 *
 *   G(f) − G(M) = Σ (a ĝ)ˇ (b f̂)ˇ + (a M̂)ˇ (b ĝ)ˇ,   ν(f) − ν(M) = (ℓ ĝ)ˇ,
 *
 * so that rounding is in proportion to g. Where g is not small, f itself is transformed, which spares reading the factors
 * of M. The parts are put together, and the mass is kept, in double precision.
 */
import { sum, sumOfSizes } from '../../../base/arrays';
import type { Arena } from '../../threads/arena';
import { rangeOf, type Share } from '../../threads/team';
import type { BatchOperator, Engine, SplitOperator } from '../engine';
import type { SingleKernels } from './layout';
import type { Numbers } from './numbers';
import { sharedGainAndLoss, wholeGainAndLoss, type GainAndLoss } from './product-sum';
import type { Tables } from './tables';
import type { VectorTransform } from './vector-transform';

/** M is scaled to this peak. Then neither its products nor those of its rounding leave the range of singles. */
const PEAK = 2 ** 30;

/** From this Σ|g|/ΣM up, the rounding of f is small beside g too. */
const FAR = 0.1;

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

  /** The whole team builds it. */
  constructor(
    readonly transform: VectorTransform<SingleKernels>,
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

  measure(f: Float64Array): void {
    const { source, equilibrium, magnification } = this;
    this.isFar = sumOfSizes(f, equilibrium) > FAR * this.mass;
    const share = this.isFar ? 0 : 1;
    for (let point = 0; point < f.length; point++)
      source[point] = magnification * (f[point] - share * equilibrium[point]);
    this.frequency = this.evaluate(source, this.minusOnes, this.gain);
  }
}

/** Q(M) and ν(M). */
export interface Background {
  rate: Float64Array;
  frequency: Float64Array;
}

export function singleProductSum(
  departure: Departure,
  background: Background,
  engine: Engine,
): BatchOperator {
  const { equilibrium, gain, gainScale, frequencyScale, mass } = departure;
  const [start, end] = departure.transform.sliceOf(departure.share);
  const { rate: restingRate, frequency: restingFrequency } = background;
  const evaluate = (f: Float64Array, rate: Float64Array): void => {
    departure.measure(f);
    const { frequency, isFar } = departure;
    let gained = 0;
    for (let point = 0; point < rate.length; point++) {
      let value = gainScale * gain[point];
      if (point >= start && point < end) {
        value -= frequencyScale * frequency[point] * f[point];
        if (!isFar) value += restingRate[point] - restingFrequency[point] * (f[point] - equilibrium[point]);
      }
      gained += rate[point] = value;
    }
    engine.combine(rate, 1, rate, -gained / mass, equilibrium, 0, equilibrium);
  };
  return (sources, targets) => sources.forEach((f, cell) => evaluate(f, targets[cell]));
}

/** The gain and the frequency at M itself are only as good as singles. They cancel from Q(f) − Q(M). */
export function singleSplitSum(departure: Departure): SplitOperator {
  const { equilibrium, gainScale, frequencyScale } = departure;
  // 2M is far from M, and has four times its gain and twice its frequency.
  departure.measure(equilibrium.map((value) => 2 * value));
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
