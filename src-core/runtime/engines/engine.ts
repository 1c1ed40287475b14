import type { Share } from '../threads/team';

/** The two radial factors of a product, as functions of s = k·e and of t = √(|k|² − s²). Both are even. */
export interface RadialProfile {
  /** Equal for equal functions. */
  label: string;
  along(s: number): number;
  across(t: number): number;
}

/** One product (a f̂)ˇ · (b f̂)ˇ, with a = weight · along(s) and b = across(t). */
export interface ProductTerm {
  direction: readonly number[];
  weight: number;
  profile: RadialProfile;
}

/** Q / scale = Σₚ (aₚ f̂)ˇ · (bₚ f̂)ˇ − f · (ℓ f̂)ˇ, with ℓ = Σₚ aₚ bₚ. */
export interface ProductSum {
  points: readonly number[];
  halfWidths: readonly number[];
  /** Modes with |l| ≥ band/2 get zero weight: the Nyquist modes, and the padding of `dealias`. */
  band: readonly number[];
  terms: readonly ProductTerm[];
  /** Kept out of the weights, so that runs which differ only in it share their tables. */
  scale: number;
}

/**
 * Maps each cell of a batch to its own target. An operator that was built for a share of the work writes
 * a partial result: the whole team calls it on the same cell, and their results add up to the whole.
 */
export type BatchOperator = (sources: readonly Float64Array[], targets: readonly Float64Array[]) => void;

/** Hₖ = Σⱼ fⱼ (cos + sin)(2π j·k/n). It is real, and its own inverse up to the number of points. */
export type HartleyTransform = (source: Float64Array, target: Float64Array) => void;

/** Writes the two parts of Q = gain − frequency · f. */
export type SplitOperator = (f: Float64Array, gain: Float64Array, frequency: Float64Array) => void;

/** `batches` products of one rows × depth matrix with depth × columns ones. Rows and columns are multiples of 4. */
export interface ProductShape {
  rows: number;
  depth: number;
  columns: number;
  batches: number;
}

/** Arrays of f's layout, and the velocities of one cell that share their speed across it. */
export interface SweptCell {
  f: Float64Array;
  rate: Float64Array;
  frequency: Float64Array;
  /** Where those velocities start at the node that they meet first, and how far on the next node lies. */
  start: number;
  step: number;
  order: number;
  /** Their |v|/Δx, and a rate that is added to each frequency. */
  speed: number;
  shift: number;
}

/** The arithmetic of a run. All arrays lie in the run's arena, and their lengths are multiples of 8, or for `multiply` and `sweep` of 4. */
export interface Engine {
  /** How many cells an operator should be given at once. */
  readonly batchSize: number;
  /**
   * Every thread of the team calls this together; they build the tables between them.
   * `centre` writes a Maxwellian near which f will stay, for an engine that gains from one.
   */
  createProductSum(sum: ProductSum, share: Share, centre: (target: Float64Array) => void): BatchOperator;
  /** Likewise called together. Each thread gets a whole operator, with scratch memory that nothing else uses. */
  createSplitSum(sum: ProductSum): SplitOperator;
  createHartley(points: readonly number[]): HartleyTransform;
  /** target = Σ weight · array. The target may be one of the three. */
  combine(
    target: Float64Array,
    firstWeight: number,
    first: Float64Array,
    secondWeight: number,
    second: Float64Array,
    thirdWeight: number,
    third: Float64Array,
  ): void;
  /**
   * Adds −v ∂f/∂x in the middle one of five cells in a row, where `speeds` is v/Δx. No cell loses more than
   * `mostRate` times its content per unit time, unless its speed alone exceeds that.
   */
  addTransport(
    rate: Float64Array,
    stencil: readonly Float64Array[],
    speeds: Float64Array,
    mostRate: number,
  ): void;
  multiply(target: Float64Array, left: Float64Array, right: Float64Array, shape: ProductShape): void;
  /**
   * Solves (v ∂/∂x + frequency + shift) δ = rate − v ∂f/∂x in one cell, and writes δ over the rate. `passing` holds
   * f + δ as it enters, and then as it leaves.
   */
  sweep(cell: SweptCell, passing: Float64Array): void;
  /** The sum of the negative parts; not finite if any element is not. */
  sumNegative(values: Float64Array): number;
}
