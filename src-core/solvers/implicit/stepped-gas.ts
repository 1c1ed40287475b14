import { range, sumOfSizes } from '../../base/arrays';
import type { PlaneMesh } from '../../phase-space/plane-mesh';
import { stretchesOf } from '../../physics/gases/mixture';
import type { PlaneProblem } from '../../physics/problem';
import { split } from '../../runtime/threads/arena';
import type { Workspace } from '../../runtime/workspace';
import { PlaneIteration } from '../plane/iteration';
import type { Discretisation } from '../steady/discretisation';
import { stepFormulaFor, type StepFormula } from './multistep';

/** The copies of f that a gas keeps for its steps. */
export const STEP_COPIES = 2;

/** The weight of a change of f that has no moments, beside that of the moments. */
const FELT_SHARE = 0.05;

export interface Step {
  /** The time at its end. */
  time: number;
  /** Its length, and those of up to two steps before it. */
  lengths: number[];
  /** The mass of each species in each closed region. */
  masses: [reservoir: number, mass: number][];
}

/** One solution in time: a gas, what it was, and the implicit step that it is taking. The whole team makes each call. */
export class SteppedGas {
  readonly gas: PlaneIteration;
  /** As means over space: Σ|change of f| in the step so far, and the error that this is estimated to have. */
  change = 0;
  error = 0;
  private formula: StepFormula = stepFormulaFor([1]);
  /** The rows of f, now and at the start of the step. */
  private readonly f: Float64Array[];
  private readonly start: Float64Array[];
  /** Its changes in the last two steps, by row. They bear single precision, in units of `scale`. */
  private readonly changes: Float32Array[][];
  private readonly storage: Float64Array;
  private readonly scale: number;
  private readonly sizes: Float64Array[];
  private readonly scratch: Float64Array;
  /** Each species' thermal speed. */
  private readonly speeds: number[];

  constructor(problem: PlaneProblem, discretisation: Discretisation<PlaneMesh>, workspace: Workspace) {
    const { arena } = workspace;
    const { field, grids } = (this.gas = new PlaneIteration(problem, discretisation, workspace, new Map()));
    this.gas.isInTime = true;
    const [{ count }] = grids;
    const f = (this.f = split(field.values, count));
    this.start = split(arena.shared(field.values.length), count);
    const { buffer, byteOffset } = (this.storage = arena.shared(field.values.length));
    this.changes = f.map((_, row) =>
      range(2).map((age) => new Float32Array(buffer, byteOffset + 4 * count * (2 * row + age), count)),
    );
    this.scale = discretisation.states[0].density;
    this.sizes = split(arena.shared(3 * f.length), 3);
    this.scratch = new Float64Array(count);
    this.speeds = stretchesOf(problem.gas).map(
      (stretch) => stretch * Math.sqrt(discretisation.boxTemperature),
    );
  }

  /** All that it needs between two steps. */
  get state(): Float64Array[] {
    return [this.gas.field.values, this.storage];
  }

  /** Sets f to a first guess for the end of a step. False means a breakdown. */
  begin({ time, lengths, masses }: Step): boolean {
    const { gas } = this;
    this.formula = stepFormulaFor(lengths);
    const [newer, older] = this.formula.guess.map((weight) => weight * this.scale);
    gas.setTime(time);
    gas.masses = new Map(masses);
    gas.forgetIterates();
    gas.forEachRow((_species, _node, row) => {
      const [f, [last, before]] = [this.f[row], this.changes[row]];
      this.start[row].set(f);
      for (let point = 0; point < f.length; point++) f[point] += newer * last[point] + older * before[point];
    });
    return gas.measure();
  }

  private readonly subtractFrom = (rates: Float64Array, row: number): void => {
    const [f, start, [last, before]] = [this.f[row], this.start[row], this.changes[row]];
    const { slope } = this.formula;
    const [own, newer, older] = [slope[0], slope[1] * this.scale, slope[2] * this.scale];
    for (let point = 0; point < f.length; point++)
      rates[point] -= own * (f[point] - start[point]) + newer * last[point] + older * before[point];
  };

  /** Of a change of f: Σ|·|, and its size as the results feel it. That is mostly in its moments, since the rest soon mixes away. */
  private sizesOf(species: number, change: Float64Array): [whole: number, felt: number] {
    const [speed, { velocities, sums }] = [this.speeds[species], this.gas.species[species]];
    const [conserved, fluxes] = [new Float64Array(velocities.dimensions + 2), new Float64Array(4)];
    sums(change, conserved, fluxes);
    const [whole, energy] = [sumOfSizes(change), conserved[conserved.length - 1]];
    const moments =
      Math.abs(conserved[0]) +
      (sumOfSizes(conserved.subarray(1, -1)) + sumOfSizes(fluxes)) / speed +
      Math.abs(energy) / speed ** 2;
    return [whole, moments + FELT_SHARE * whole];
  }

  iterate(): boolean {
    const { gas, formula, sizes, scratch, subtractFrom } = this;
    if (!gas.iterate({ rate: formula.slope[0], subtractFrom })) return false;
    const [newer, older] = formula.guess.map((weight) => weight * this.scale);
    gas.forEachRow((species, _node, row) => {
      const [f, start, [last, before]] = [this.f[row], this.start[row], this.changes[row]];
      for (let point = 0; point < f.length; point++) scratch[point] = f[point] - start[point];
      [sizes[row][0], sizes[row][1]] = this.sizesOf(species, scratch);
      for (let point = 0; point < f.length; point++)
        scratch[point] -= newer * last[point] + older * before[point];
      sizes[row][2] = this.sizesOf(species, scratch)[1];
    });
    this.change = gas.meanOverRows((row) => sizes[row][0]);
    const [moved, missed] = [1, 2].map((column) => gas.meanOverRows((row) => sizes[row][column]));
    this.error = (this.change * formula.errorShare * missed) / moved || 0;
    return true;
  }

  /** Ends the step. */
  keep(): boolean {
    const factor = 1 / this.scale;
    this.gas.forEachRow((_species, _node, row) => {
      const [f, start, [last, before]] = [this.f[row], this.start[row], this.changes[row]];
      before.set(last);
      for (let point = 0; point < f.length; point++) last[point] = factor * (f[point] - start[point]);
    });
    return true;
  }

  /** Goes back to the start of the step, which was at `time`. */
  undo(time: number): boolean {
    this.gas.forEachRow((_species, _node, row) => this.f[row].set(this.start[row]));
    return this.measure(time);
  }

  measure(time: number): boolean {
    this.gas.setTime(time);
    return this.gas.measure();
  }
}
