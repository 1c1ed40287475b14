/**
 * One Monte Carlo run of a mixture, as Kac's process: random pairs are tried one after another, each kind at a rate that bounds
 * its collisions. Of two particles with unequal weights, the one that stands for more molecules takes its new velocity only with the
 * ratio of the weights as its chance. That conserves momentum and energy in the mean, and the rest is taken back after each step.
 */
import { range, sum } from '../../base/arrays';
import { Random } from '../../base/random';
import { LIMITS } from '../../base/limits';
import { unitRate, type Gas } from '../../physics/gases/gas';
import { hasOwnLaw } from '../../physics/gases/kernel';
import { deflect, scattererOf, type Scatterer } from '../../physics/gases/kernel-scatterer';
import { pairGas } from '../../physics/gases/mixture';
import type { Sampler } from '../../physics/initial/initial-condition';
import type { Cohort } from './cohorts';

/** Ahead of its particles a run keeps its generator, its barycentric velocity, Σ ρ|v − u|², and each species' largest |v − u|². */
const [CENTRE, ENERGY, LARGEST_SQUARES] = [2, 5, 6];
export const MIXTURE_HEADER = LARGEST_SQUARES + LIMITS.species;

/** The collisions between two species. */
export interface Channel {
  /** The species whose particles stand for fewer molecules, and the other. */
  first: number;
  second: number;
  /** The first's share of the pair's mass. */
  share: number;
  /** That the second takes its new velocity. */
  chance: number;
  /** The pairs that collide in unit time, where the kernel's shape is 1. */
  rate: number;
  exponent: number;
  /** Left out for variable hard spheres, which scatter evenly. */
  scatterer?: Scatterer;
}

export function channelsOf(gas: Gas, cohorts: readonly Cohort[]): Channel[] {
  const pairs = cohorts.flatMap((_, later) => range(later + 1).map((earlier) => [earlier, later]));
  return pairs.flatMap((pair): Channel[] => {
    const [first, second] = pair.sort((left, right) => cohorts[left].weight - cohorts[right].weight);
    const [own, other, law] = [cohorts[first], cohorts[second], pairGas(gas, first, second)];
    const rate = (own.particles * other.amount * unitRate(law, 3)) / (first === second ? 2 : 1);
    if (rate === 0) return [];
    const ratio = own.weight / other.weight;
    return [
      {
        first,
        second,
        share: own.mass / (own.mass + other.mass),
        chance: ratio > 1 - 1e-14 ? 1 : ratio,
        rate,
        exponent: law.exponent,
        scatterer: hasOwnLaw(law) ? scattererOf(law, 3) : undefined,
      },
    ];
  });
}

const power = (speed: number, exponent: number): number => (exponent === 1 ? speed : speed ** exponent);

/** All of its state lies in `storage`. */
export class ParticleMixture {
  readonly velocities: Float64Array[];
  private readonly random: Random;
  private readonly relative = new Float64Array(3);
  private readonly spare = new Float64Array(3);
  /** For each channel, the largest shape of its kernel; and the running totals of the rates of trials. */
  private readonly bounds: Float64Array;
  private readonly totals: Float64Array;
  private hasSpedUp = false;
  private hasStrayed = false;

  constructor(
    private readonly storage: Float64Array,
    private readonly cohorts: readonly Cohort[],
    private readonly channels: readonly Channel[],
  ) {
    this.random = new Random(new Int32Array(storage.buffer, storage.byteOffset, 4));
    let end = MIXTURE_HEADER;
    this.velocities = cohorts.map(({ particles }) => storage.subarray(end, (end += 3 * particles)));
    this.bounds = new Float64Array(channels.length);
    this.totals = new Float64Array(channels.length);
  }

  initialise(seed: number, run: number, samplers: readonly (Sampler | undefined)[]): void {
    const { storage, random, spare } = this;
    random.seed(seed, run);
    storage.fill(0, CENTRE, MIXTURE_HEADER);
    this.velocities.forEach((own, species) => {
      for (let start = 0; start < own.length; start += 3) {
        samplers[species]?.(random, spare);
        own.set(spare, start);
      }
    });
    storage.set(this.departures().drift, CENTRE);
    storage[ENERGY] = this.departures().energy;
    this.restoreTotals();
  }

  /** The barycentric velocity less the stored one, and Σ ρ|v − u|² about the former. */
  private departures(): { drift: number[]; energy: number } {
    const [centreX, centreY, centreZ] = this.storage.subarray(CENTRE);
    const density = sum(this.cohorts.map(({ mass, amount }) => mass * amount));
    const moments = [0, 0, 0, 0];
    this.velocities.forEach((own, species) => {
      let [sumX, sumY, sumZ, squares] = [0, 0, 0, 0];
      for (let start = 0; start < own.length; start += 3) {
        const x = own[start] - centreX;
        const y = own[start + 1] - centreY;
        const z = own[start + 2] - centreZ;
        sumX += x;
        sumY += y;
        sumZ += z;
        squares += x * x + y * y + z * z;
      }
      const { mass, weight } = this.cohorts[species];
      [sumX, sumY, sumZ, squares].forEach((total, index) => (moments[index] += mass * weight * total));
    });
    const drift = moments.slice(0, 3).map((momentum) => momentum / density);
    return { drift, energy: moments[3] - density * Math.hypot(...drift) ** 2 };
  }

  /** Shifts and stretches all velocities alike, to the stored momentum and energy. */
  private restoreTotals(): void {
    const [{ storage }, { drift, energy }] = [this, this.departures()];
    const stretch = Math.sqrt(storage[ENERGY] / energy);
    const [centreX, centreY, centreZ] = storage.subarray(CENTRE);
    const [meanX, meanY, meanZ] = drift.map((part, axis) => part + storage[CENTRE + axis]);
    this.velocities.forEach((own, species) => {
      let largest = 0;
      for (let start = 0; start < own.length; start += 3) {
        const x = stretch * (own[start] - meanX);
        const y = stretch * (own[start + 1] - meanY);
        const z = stretch * (own[start + 2] - meanZ);
        own[start] = centreX + x;
        own[start + 1] = centreY + y;
        own[start + 2] = centreZ + z;
        const square = x * x + y * y + z * z;
        if (square > largest) largest = square;
      }
      storage[LARGEST_SQUARES + species] = largest;
    });
  }

  /** Gives the rate of all trials. */
  private findBounds(): number {
    const reach = (species: number): number => Math.sqrt(this.storage[LARGEST_SQUARES + species]);
    let total = 0;
    this.channels.forEach(({ first, second, rate, exponent, scatterer }, channel) => {
      const fastest = reach(first) + reach(second);
      this.bounds[channel] = scatterer?.bound(fastest) ?? power(fastest, exponent);
      this.totals[channel] = total += rate * this.bounds[channel];
    });
    this.hasSpedUp = false;
    return total;
  }

  /** Adds `factor` times the change of the relative velocity to a particle's. */
  private kick(species: number, start: number, factor: number): void {
    const { storage, relative } = this;
    const own = this.velocities[species];
    let square = 0;
    for (let axis = 0; axis < 3; axis++) {
      const offset = (own[start + axis] += factor * relative[axis]) - storage[CENTRE + axis];
      square += offset * offset;
    }
    if (square <= storage[LARGEST_SQUARES + species]) return;
    storage[LARGEST_SQUARES + species] = square;
    this.hasSpedUp = true;
  }

  private tryPair({ first, second, share, chance, exponent, scatterer }: Channel, bound: number): void {
    const { random, relative, cohorts } = this;
    const own = this.velocities[first];
    const others = this.velocities[second];
    const isLike = first === second;
    const here = 3 * Math.floor(random.uniform() * cohorts[first].particles);
    let there = 3 * Math.floor(random.uniform() * (cohorts[second].particles - (isLike ? 1 : 0)));
    if (isLike && there >= here) there += 3;
    let square = 0;
    for (let axis = 0; axis < 3; axis++) {
      const difference = (relative[axis] = own[here + axis] - others[there + axis]);
      square += difference * difference;
    }
    const speed = Math.sqrt(square);
    if (random.uniform() * bound >= (scatterer ? scatterer.rate(speed) : power(speed, exponent))) return;
    if (scatterer) deflect(relative, scatterer.deflection(speed, random), random, this.spare);
    else random.direction(speed, relative);
    for (let axis = 0; axis < 3; axis++) relative[axis] -= own[here + axis] - others[there + axis];
    this.kick(first, here, 1 - share);
    if (chance < 1) this.hasStrayed = true;
    if (chance === 1 || random.uniform() < chance) this.kick(second, there, -share);
  }

  advance(time: number): void {
    const { random, totals } = this;
    let total = this.findBounds();
    for (let left = time; left > 0;) {
      // The last trial takes place with the chance that is its share of a whole one.
      if (left * total < 1 && random.uniform() >= left * total) break;
      left -= 1 / total;
      const drawn = random.uniform() * total;
      let channel = 0;
      while (totals[channel] < drawn) channel++;
      this.tryPair(this.channels[channel], this.bounds[channel]);
      if (this.hasSpedUp) total = this.findBounds();
    }
    if (this.hasStrayed) this.restoreTotals();
    this.hasStrayed = false;
  }
}
