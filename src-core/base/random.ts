import { bisectLeft } from 'd3-array';

/** Scrambles 32 bits one to one (the finaliser of MurmurHash3). */
function scramble(word: number): number {
  let bits = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** Blackman and Vigna's xoshiro128++. Its four words lie in the caller's memory, so a checkpoint holds them. */
export class Random {
  constructor(private readonly state: Int32Array) {}

  /** Each pair of a seed and a stream starts at its own point of the sequence. */
  seed(seed: number, stream: number): this {
    const { state } = this;
    state[0] = scramble(seed + 0x9e3779b9);
    state[1] = scramble(stream + state[0]);
    state[2] = scramble(state[1] + Math.floor(seed / 2 ** 32) + 0x3c6ef372);
    state[3] = scramble(state[2] + state[0]) | 1;
    for (let round = 0; round < 8; round++) this.uniform();
    return this;
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    const { state } = this;
    const total = (state[0] + state[3]) | 0;
    const result = (((total << 7) | (total >>> 25)) + state[0]) >>> 0;
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = (state[3] << 11) | (state[3] >>> 21);
    return (result + 0.5) / 2 ** 32;
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** Fills `target`, of 2 or 3 numbers, with a uniformly random vector of the given length (Marsaglia, 1972). */
  direction(length: number, target: Float64Array): void {
    let first: number, second: number, square: number;
    do {
      first = 2 * this.uniform() - 1;
      second = 2 * this.uniform() - 1;
      square = first * first + second * second;
    } while (square >= 1);
    if (target.length === 2) {
      target[0] = (length * (first * first - second * second)) / square;
      target[1] = (length * 2 * first * second) / square;
      return;
    }
    const scale = 2 * length * Math.sqrt(1 - square);
    target[0] = scale * first;
    target[1] = scale * second;
    target[2] = length * (1 - 2 * square);
  }

  /** An index, with chances that are the steps of an increasing list of running totals. */
  pick(totals: ArrayLike<number>): number {
    return bisectLeft(totals, this.uniform() * totals[totals.length - 1]);
  }
}
