import type { Share } from '../threads/team';
import type { Integral, IntegrandName } from './integrands';

/** The two radial factors of a product, as functions of s = k·e and of t = √(|k|² − s²). */
export interface RadialProfile {
  /** Equal for equal functions. */
  label: string;
  /** Only between unlike masses does `across` depend on s, or are both odd in it. An odd factor is taken of i f̂, and so is real. */
  isOdd?: boolean;
  along(s: number): number;
  across(t: number, s: number): number;
  /** Writes both for many waves, where that is quicker. */
  fill?(s: Float64Array, t: Float64Array, along: Float64Array, across: Float64Array): void;
}

/** One product (a f̂)ˇ · (b f̂)ˇ, with a = weight · along(s) and b = across(t). */
export interface ProductTerm {
  direction: readonly number[];
  weight: number;
  profile: RadialProfile;
}

export type Precision = 'double' | 'single';

/** Q / scale = Σₚ (aₚ f̂)ˇ · (bₚ f̂)ˇ − f · (ℓ f̂)ˇ, with ℓ = Σₚ aₚ bₚ. */
export interface ProductSum {
  points: readonly number[];
  halfWidths: readonly number[];
  /** Modes with |l| ≥ band/2 get zero weight: the Nyquist modes, and the padding of `dealias`. */
  band: readonly number[];
  terms: readonly ProductTerm[];
  /** Kept out of the weights, so that runs which differ only in it share their tables. */
  scale: number;
  /** That of the transforms, on an engine that has a choice. */
  precision?: Precision;
}

export type Resampling = (source: Float64Array, target: Float64Array) => void;

/** What one species gains among the molecules of another: a acts on its own f̂, and b on theirs. */
export interface PairSum extends ProductSum {
  /** Those whose Σ aₚ bₚ is ℓ, which acts on theirs too. */
  lossTerms: readonly ProductTerm[];
  /** Which f stands for the partners. Each species' own comes first. */
  source: number;
  /** Where they have another grid, this brings their factors and their frequency to that of the species. */
  resample?: Resampling;
}

/**
 * Writes each species' gain and frequency, summed over its partners, each pair times its weight if there are any. With a
 * share of the work, those of the whole team add up to them.
 */
export type MixtureSum = (
  f: readonly Float64Array[],
  gains: readonly Float64Array[],
  frequencies: readonly Float64Array[],
  weightOf?: (own: number, partner: number) => number,
) => void;

/** Writes a Maxwellian near which f will stay. Single precision rounds only the departure from it. */
export type Centre = (target: Float64Array) => void;

/**
 * Maps each cell of a batch to its own target. An operator that was built for a share of the work writes
 * a partial result: the whole team calls it on the same cell, and their results add up to the whole.
 */
export type BatchOperator = (sources: readonly Float64Array[], targets: readonly Float64Array[]) => void;

/** Hₖ = Σⱼ fⱼ (cos + sin)(2π j·k/n). It is real, and its own inverse up to the number of points. */
export type HartleyTransform = (source: Float64Array, target: Float64Array) => void;

/** The share of Σ|f̂|² in the modes that are marked on any axis. */
export type MarkedPower = (f: Float64Array) => number;

/** Writes the two parts of Q = gain − frequency · f. */
export type SplitOperator = (f: Float64Array, gain: Float64Array, frequency: Float64Array) => void;

/** `batches` products of one rows × depth matrix with depth × columns ones. Rows are a multiple of 4, and columns of 2. */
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

/** One rectangle of order × order nodes, and some velocities that all move through it towards the same corner. */
export interface SweptRectangle {
  order: number;
  /** By node along x, node along y, and velocity. */
  source: Float64Array;
  target: Float64Array;
  /** For each velocity: the rate of its loss, and its |vx| and |vy|. */
  frequency: Float64Array;
  speeds: readonly Float64Array[];
  /** Along x and y: the direction of motion, ±1, and the width. */
  signs: readonly number[];
  widths: readonly number[];
  /** What crosses the faces normal to x and to y, by node and velocity: as it enters, and then as it leaves. */
  passing: readonly Float64Array[];
}

/** A box of modes l, each with a weight and a partner. All places and steps count numbers. */
export interface PairBlock {
  /** The real parts, then the imaginary ones. */
  spectrum: Float64Array;
  /** The box's first mode, and how far on each partner lies. */
  first: number;
  shift: number;
  planes: number;
  rows: number;
  columns: number;
  planeStep: number;
  rowStep: number;
  /** With two sides, the weights also serve the rows that go backwards from `lastRow`. */
  sides: 1 | 2;
  lastRow: number;
  /** By plane, row and column. Zeros fill each row to `weightStep`, a multiple of 8. */
  weights: Float64Array;
  weightStep: number;
}

/** target = firstWeight · first + centreWeight · f + rateWeight · (start + age · slope + the other parts of ∂f/∂t). */
export interface Stage<Values = Float64Array> {
  target: Values;
  first: Values;
  start: Values;
  slope: Values;
  firstWeight: number;
  centreWeight: number;
  rateWeight: number;
  age: number;
}

/** The arithmetic of a run. All arrays lie in the run's arena, and their lengths are multiples of 8, or for `multiply` and the sweeps of 2. */
export interface Engine {
  /** How many cells an operator should be given at once. */
  readonly batchSize: number;
  /** Every thread of the team calls this together; they build the tables between them. */
  createProductSum(sum: ProductSum, share: Share, centre: Centre): BatchOperator;
  /** Likewise called together. Each thread gets a whole operator, with scratch memory that nothing else uses. */
  createSplitSum(sum: ProductSum, centre: Centre): SplitOperator;
  /** Likewise called together, with a sum for each species and partner, all with the same points in 3D. */
  createMixtureSum(pairs: readonly (readonly PairSum[])[], share: Share): MixtureSum;
  createHartley(points: readonly number[]): HartleyTransform;
  createIntegral(name: IntegrandName, points: readonly number[]): Integral;
  /** The marks are 0 or 1, for the outer, the middle and the inner axis, and the same for a mode and its opposite. */
  createMarkedPower(points: readonly number[], marks: readonly Float64Array[]): MarkedPower;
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
  /** A whole stage in one pass over the memory, where that transport is the only other part. */
  advanceTransport(
    stage: Stage,
    stencil: readonly Float64Array[],
    speeds: Float64Array,
    mostRate: number,
  ): void;
  /**
   * Extrapolates f from the two cells nearest to an end to the face there, and gives Σ weights · face.
   * The face stays between 0 and 1 + `rises` times the nearest value.
   */
  extrapolateToEnd(
    face: Float64Array,
    nearest: Float64Array,
    next: Float64Array,
    rises: Float64Array,
    weights: Float64Array,
  ): number;
  /** Like `addTransport`, in the cell at an end. `row` runs inwards from a ghost cell, and `speeds` count inwards too. */
  addEndTransport(
    rate: Float64Array,
    face: Float64Array,
    row: readonly Float64Array[],
    speeds: Float64Array,
    mostRate: number,
  ): void;
  multiply(target: Float64Array, left: Float64Array, right: Float64Array, shape: ProductShape): void;
  /**
   * Solves (v ∂/∂x + frequency + shift) δ = rate − v ∂f/∂x in one cell, and writes δ over the rate. `passing` holds
   * f + δ as it enters, and then as it leaves.
   */
  sweep(cell: SweptCell, passing: Float64Array): void;
  /** Solves (v·∇ + frequency) target = source in one rectangle. */
  sweepRectangle(rectangle: SweptRectangle): void;
  /** Writes the real and imaginary parts of Σ weight · mode · conjugate(partner). */
  sumPairs(block: PairBlock, total: Float64Array): void;
  /** Σ weights · |values − from|. */
  sumOfSizes(weights: Float64Array, values: Float64Array, from?: Float64Array): number;
  /** The sum of the negative parts; not finite if any element is not. */
  sumNegative(values: Float64Array): number;
}
