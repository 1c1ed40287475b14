import { InputError } from '../../base/errors';
import type { FluidState } from '../../phase-space/maxwellian';
import type { PlaneMesh } from '../../phase-space/plane-mesh';
import type { PlaneProblem } from '../../physics/problem';
import type { Workspace } from '../../runtime/workspace';
import type { Variation } from '../marching/error-tally';
import type { PlaneGas } from '../plane/plane-gas';
import { transferField } from '../plane/transfer';
import { checkpointMisfit, restoreArray } from '../solver';
import type { Field, Geometry } from '../steady/discretisation';
import { envelopeOf, fallsShort } from '../steady/envelope';
import { fillInitial } from './initial-gas';
import {
  allowanceOf,
  firstStepOf,
  MOST_EXCESS,
  nextStep,
  SHORTEST_SHARE,
  type StepGoal,
  type StepRecord,
} from './step-choice';
import { Stepper, type StepNotes } from './stepper';
import { ImplicitTeam, type Discretise } from './team';

/** A second solution may take each step of the main one in several. */
export type SecondSolution = Variation & { substeps: number };

export interface MarchPlan {
  discretise: Discretise;
  seconds: readonly SecondSolution[];
  /** The Maxwellians that the gas starts as, that enter, or that are expected to form. */
  states: FluidState[];
  goal: StepGoal;
  /** The arena that all the solutions may take. */
  bytes: number;
}

/** Plain data, which a checkpoint holds. */
export interface MarchNotes {
  time: number;
  control: StepRecord;
  /** Those for which the velocities are laid out. */
  states: FluidState[];
  /** Null for a solution that has broken down. */
  solutions: ((StepNotes & { geometry: Geometry<PlaneMesh> }) | null)[];
}

/** A step that fails is cut to a quarter, until it is this share of the first. */
const HOPELESS_SHARE = 1e-3;

/** New velocities are laid out for a gas this much hotter, so that one that keeps heating does not soon outgrow them. */
const HEADROOM = 1.15;

/** Takes a main solution and its second ones through the same steps, so that their gaps show only their settings. */
export class March {
  time = 0;
  control: StepRecord;
  private states: FluidState[];
  private steppers: (Stepper | undefined)[];
  private readonly main: Stepper;
  private readonly team: ImplicitTeam;
  private readonly threads: number;

  constructor(
    private readonly problem: PlaneProblem,
    private readonly plan: MarchPlan,
    workspace: Workspace,
  ) {
    const team = (this.team = new ImplicitTeam(problem, plan.discretise, workspace));
    this.main = new Stepper(team, 0);
    this.steppers = [this.main, ...plan.seconds.map((_, index) => new Stepper(team, index + 1))];
    [this.states, this.threads] = [plan.states, workspace.arena.team.size];
    this.control = { step: firstStepOf(plan.goal), rate: 0, travelled: 0 };
  }

  get gas(): PlaneGas {
    return this.main.solution.gas;
  }

  /** Undefined for one that has broken down. */
  get secondGases(): (PlaneGas | undefined)[] {
    return this.steppers.slice(1).map((stepper) => stepper?.solution.gas);
  }

  /** Drops each second solution for which `work` fails. */
  private forEachSecond(work: (stepper: Stepper, index: number) => boolean): void {
    this.steppers = this.steppers.map((stepper, index) =>
      stepper && (index === 0 || work(stepper, index)) ? stepper : undefined,
    );
  }

  initialise(): void {
    const { main, control } = this;
    this.team.give({ kind: 'build', states: this.states });
    for (const { gas } of this.team.solutions) fillInitial(this.problem, gas);
    if (!main.start())
      throw new InputError('initial', 'has a place without mass. Give the gas some everywhere.');
    this.forEachSecond((stepper) => stepper.start());
    // A short trial shows how fast f starts to change.
    const length = SHORTEST_SHARE * control.step;
    if (main.attempt(length, length, () => Infinity))
      control.rate = main.solution.change / length / this.gas.meanOf().density;
    main.give({ kind: 'undo', time: 0 });
  }

  private allowance(time: number, length: number, density: number): (change: number) => number {
    return (change) =>
      density * allowanceOf(this.plan.goal, this.control, { time, length, change: change / density });
  }

  /** A second solution has no say in the step, but may halve one that it cannot take. */
  private catchUp(
    stepper: Stepper,
    from: number,
    to: number,
    pieces: number,
    share: number,
    tries = 3,
  ): boolean {
    const [length, { density }] = [(to - from) / pieces, this.gas.meanOf()];
    for (let piece = 1, start = from; piece <= pieces; piece++) {
      const end = piece === pieces ? to : from + piece * length;
      const allowed = this.allowance(end, length, density);
      if (stepper.attempt(end, length, (change) => share * allowed(change))) stepper.keep(length);
      else if (
        tries === 0 ||
        !stepper.give({ kind: 'undo', time: start }) ||
        !this.catchUp(stepper, start, end, 2, share, tries - 1)
      )
        return false;
      start = end;
    }
    return true;
  }

  /** Tries a step up to a time. If it is refused, `control` has a shorter one. */
  stepTo(time: number): 'taken' | 'refused' | 'breakdown' {
    const { main, control, plan, time: from } = this;
    const [length, first, { density }] = [time - from, firstStepOf(plan.goal), this.gas.meanOf()];
    const allowed = this.allowance(time, length, density);
    const isSolved = main.attempt(time, length, allowed);
    const { change, error } = main.solution;
    const excess = isSolved ? error / allowed(change) : Infinity;
    const shortest = SHORTEST_SHARE * first;
    const least = isSolved ? Math.min(2 * length, shortest) : 0;
    control.step = Math.min(plan.goal.longest, Math.max(least, nextStep(length, excess)));
    if (!isSolved || (excess > MOST_EXCESS && length > 1.001 * shortest)) {
      main.give({ kind: 'undo', time: from });
      return control.step < HOPELESS_SHARE * first ? 'breakdown' : 'refused';
    }
    // Without an estimate of the error, the step stays as it is.
    if (main.notes.lengths.length < 2) control.step = length;
    main.keep(length);
    this.forEachSecond((stepper, index) => {
      const { substeps } = plan.seconds[index - 1];
      return this.catchUp(stepper, from, time, substeps, 1 / substeps ** 2);
    });
    // What a nearly empty domain went through is little beside the gas that fills it.
    const fuller = Math.max(density, this.gas.meanOf().density);
    control.rate = change / length / fuller;
    control.travelled = (control.travelled * density + change) / fuller;
    this.time = time;
    this.holdStates(this.gas.statesOnNodes, HEADROOM);
    return 'taken';
  }

  /** Lays the velocities out anew if they fall short of some states, and memory allows. */
  private holdStates(states: readonly FluidState[], headroom = 1): void {
    if (!fallsShort(this.states, states, 0.08)) return;
    const hotter = states.map((state) => ({ ...state, temperature: headroom * state.temperature }));
    const wanted = envelopeOf(this.plan, [...this.states, ...states, ...hotter]);
    const bytes = this.plan
      .discretise(wanted)
      .reduce((total, each) => total + each.sharedBytes + this.threads * each.threadBytes, 0);
    if (bytes > this.plan.bytes) return;
    const fields = this.team.solutions.map(({ gas: { field } }) => ({
      ...field,
      values: field.values.slice(),
    }));
    this.team.give({ kind: 'build', states: (this.states = wanted) });
    this.restartFrom(fields);
  }

  /** The earlier steps are lost with the old nodes, so the steps start short again. */
  private restartFrom(fields: readonly (Field<PlaneMesh> | undefined)[]): void {
    this.steppers.forEach((stepper, index) => {
      if (!stepper || !fields[index]) return;
      const { field, layout } = stepper.solution.gas;
      transferField(fields[index], field, layout);
      stepper.notes.lengths = [];
      stepper.give({ kind: 'measure', time: this.time });
    });
    this.control.step = Math.min(this.control.step, firstStepOf(this.plan.goal));
  }

  save(): { notes: MarchNotes; arrays: Float64Array[] } {
    const { time, control, states, steppers } = this;
    const solutions = steppers.map((stepper) =>
      stepper ? { ...stepper.notes, geometry: stepper.solution.gas.field.geometry } : null,
    );
    return {
      notes: { time, control, states, solutions },
      arrays: steppers.flatMap((stepper) => stepper?.solution.state ?? []),
    };
  }

  restore({ time, control, states, solutions }: MarchNotes, arrays: readonly Float64Array[]): void {
    if (solutions.length !== this.steppers.length) throw checkpointMisfit();
    [this.time, this.control, this.states] = [time, { ...control }, states];
    this.team.give({ kind: 'build', states });
    this.forEachSecond((_, index) => solutions[index] !== null);
    const left = [...arrays];
    const moved = solutions.map((stored, index) => {
      const stepper = this.steppers[index];
      if (!stored || !stepper) return undefined;
      const [{ geometry, ...notes }, { state, gas }] = [stored, stepper.solution];
      const own = left.splice(0, state.length);
      stepper.notes = notes;
      // Another version may lay the nodes out differently.
      if (JSON.stringify(geometry) !== JSON.stringify(gas.field.geometry))
        return { geometry, values: own[0] };
      state.forEach((array, at) => restoreArray(array, own[at]));
      stepper.give({ kind: 'measure', time });
      return undefined;
    });
    if (moved.some(Boolean)) this.restartFrom(moved);
    // A later end may bring boundaries that are hotter or faster.
    this.holdStates(this.plan.states);
  }

  follow(): never {
    return this.team.follow();
  }
}
