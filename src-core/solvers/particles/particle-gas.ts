import { Random } from '../../base/random';
import { frequencyAtSpeed, unitRate, type Gas } from '../../physics/gases/gas';
import { hasOwnLaw } from '../../physics/gases/kernel';
import { deflect, scattererOf, type Scatterer } from '../../physics/gases/kernel-scatterer';
import type { Sampler } from '../../physics/initial/initial-condition';

/** Ahead of its particles a run keeps its generator (two numbers), a centre, and the largest |v − centre|². */
const CENTRE = 2;
const LARGEST_SQUARE = 5;
export const RUN_HEADER = 8;

/** One run of the Nanbu-Babovsky scheme. All of its state lies in `storage`. */
export class ParticleGas {
  readonly velocities: Float64Array;
  private readonly random: Random;
  private readonly count: number;
  private readonly offset: Float64Array;
  private readonly spare: Float64Array;
  /** Left out for variable hard spheres, which scatter evenly. */
  private readonly scatterer?: Scatterer;

  constructor(
    private readonly storage: Float64Array,
    private readonly dimensions: number,
    private readonly gas: Gas,
    private readonly density: number,
  ) {
    this.random = new Random(new Int32Array(storage.buffer, storage.byteOffset, 4));
    this.velocities = storage.subarray(RUN_HEADER);
    this.count = this.velocities.length / dimensions;
    this.offset = new Float64Array(dimensions);
    this.spare = new Float64Array(dimensions);
    if (hasOwnLaw(gas)) this.scatterer = scattererOf(gas, dimensions);
  }

  initialise(seed: number, run: number, sampler: Sampler): void {
    const { velocities, dimensions, offset, storage, count } = this;
    this.random.seed(seed, run);
    for (let start = 0; start < velocities.length; start += dimensions) {
      sampler(this.random, offset);
      for (let axis = 0; axis < dimensions; axis++)
        storage[CENTRE + axis] += (velocities[start + axis] = offset[axis]) / count;
    }
    for (let start = 0; start < velocities.length; start += dimensions) this.noteSpeed(start);
  }

  private noteSpeed(start: number): void {
    const { storage, velocities } = this;
    let square = 0;
    for (let axis = 0; axis < this.dimensions; axis++) {
      const offset = velocities[start + axis] - storage[CENTRE + axis];
      square += offset * offset;
    }
    if (square > storage[LARGEST_SQUARE]) storage[LARGEST_SQUARE] = square;
  }

  /** Swaps a random particle from `place` onwards into `place`, which draws without replacement. */
  private draw(place: number): number {
    const { velocities, dimensions } = this;
    const here = place * dimensions;
    const there = (place + Math.floor(this.random.uniform() * (this.count - place))) * dimensions;
    for (let axis = 0; axis < dimensions; axis++) {
      const held = velocities[here + axis];
      velocities[here + axis] = velocities[there + axis];
      velocities[there + axis] = held;
    }
    return here;
  }

  /** `bound` is the largest relative speed, or with a scatterer the largest of its rates. */
  private tryPair(first: number, second: number, bound: number): void {
    const { velocities, dimensions, offset, random, scatterer } = this;
    const { exponent } = this.gas;
    let square = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const difference = velocities[first + axis] - velocities[second + axis];
      square += difference * difference;
      offset[axis] = difference / 2;
    }
    const speed = Math.sqrt(square);
    if (scatterer) {
      if (random.uniform() * bound >= scatterer.rate(speed)) return;
      deflect(offset, scatterer.deflection(speed, random), random, this.spare);
    } else {
      if (exponent > 0 && random.uniform() >= (exponent === 1 ? speed / bound : (speed / bound) ** exponent))
        return;
      random.direction(speed / 2, offset);
    }
    for (let axis = 0; axis < dimensions; axis++) {
      const middle = (velocities[first + axis] + velocities[second + axis]) / 2;
      velocities[first + axis] = middle + offset[axis];
      velocities[second + axis] = middle - offset[axis];
    }
    if (exponent === 0 && !scatterer) return;
    this.noteSpeed(first);
    this.noteSpeed(second);
  }

  /** Advances by `time`, in steps with ρΣΔt/knudsen ≤ `collisionsPerStep`, which the scheme needs to be at most 1. */
  advance(time: number, collisionsPerStep: number): void {
    for (let left = time; left > 0;) {
      const fastest = 2 * Math.sqrt(this.storage[LARGEST_SQUARE]);
      const largest = this.scatterer?.bound(fastest) ?? fastest;
      const bound = this.scatterer
        ? this.density * unitRate(this.gas, this.dimensions) * largest
        : frequencyAtSpeed(this.gas, this.dimensions, this.density, fastest);
      const step = Math.min(left, collisionsPerStep / bound);
      const pairs = Math.floor((this.count * bound * step) / 2 + this.random.uniform());
      for (let pair = 0; pair < pairs; pair++)
        this.tryPair(this.draw(2 * pair), this.draw(2 * pair + 1), largest);
      left -= step;
    }
  }
}
