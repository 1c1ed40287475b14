import { mapValues } from '../../base/arrays';
import { InputError } from '../../base/errors';
import type { NumericArray } from '../../base/npy';
import type { Changes } from '../../base/paths';
import type { Measurements } from '../../phase-space/moments';
import type { GridProblem } from '../../physics/problem';
import type { Workspace } from '../../runtime/workspace';
import {
  checkpointMisfit,
  restoreArray,
  type Advance,
  type Sample,
  type Saved,
  type Solver,
  type SteadyReport,
} from '../solver';
import type { Choice, Field, Geometry, Ladder } from './discretisation';
import { envelopeOf, fallsShort, firstChoice } from './envelope';
import { allowances, causesOf, errorsOf, worstResult, type Budget } from './error-budget';
import type { Form, Iterating, Observation } from './form';
import { residualOf } from './observation';
import { refinementOf } from './refinement';
import { symmetriesInUse } from './drive';
import { SteadyTeam } from './team';

export interface SteadyGoal {
  accuracy: number;
  /** The most that any one solution may take. */
  iterations: number;
  /** False where it is known that there is no steady state. The first guess is then only measured. */
  isPossible: boolean;
  /** The arena that a discretisation may take. */
  bytes: number;
}

/** The residual at which a solution has converged, over the accuracy. */
const TOLERANCE = 0.02;

/** The last change of a result, over its allowance. What is left shows in every second solution, and a mixture's fades slowly. */
const SETTLED = { single: 0.1, mixture: 0.02 };

/** What a run with no refinement takes, for its estimate of the time. */
export const USUAL_ITERATIONS = { main: 12, second: 4 };

/** All but the arrays of a steady run's state. It is plain data, and goes into a checkpoint. */
interface Notes<Mesh> {
  choice: Choice;
  /** The nodes of that choice. Another version may lay them out differently. */
  geometry?: Geometry<Mesh>;
  /** Iterations: of this solution, the most of any main one, and of all. Those of the main ones are the outputs. */
  count: number;
  most: number;
  steps: number;
  outputs: number;
  /** The results of the last two iterations of this solution. */
  recent: Measurements[];
  /** The latest main solution. */
  main?: Budget & { geometry: Geometry<Mesh>; settings: Changes; residual: number };
  /** The aspects whose second solutions are still to come. */
  pending: string[];
  /** Whether the first guess is another run's solution, which has yet to prove itself. */
  isBorrowed?: boolean;
  ending?: SteadyReport['ending'];
}

/**
 * Converges a main solution, then a second one for each aspect of the discretisation. While their differences add up
 * to more than the accuracy, it refines the aspects that cause most of them, and goes on from what it has.
 */
export class SteadySolver<Mesh, Iteration extends Iterating<Mesh>> implements Solver {
  readonly columns: readonly string[];
  readonly profileColumns: readonly string[];
  readonly symmetries: Solver['symmetries'];
  private readonly team: SteadyTeam<Mesh, Iteration>;
  private readonly threads: number;
  private notes: Notes<Mesh>;
  /** The main solution's f, while another is in the arena. */
  private mainValues = new Float64Array(0);

  constructor(
    private readonly problem: GridProblem,
    private readonly form: Form<Mesh, Iteration>,
    private readonly ladder: Ladder<Mesh>,
    private readonly goal: SteadyGoal,
    workspace: Workspace,
  ) {
    this.columns = [...(goal.isPossible ? ['residual'] : []), ...form.resultColumns];
    this.profileColumns = form.profileColumns;
    this.symmetries = symmetriesInUse(problem);
    this.team = new SteadyTeam(form, ladder, workspace);
    this.threads = workspace.arena.team.size;
    const choice = firstChoice(ladder, problem);
    this.notes = {
      choice,
      count: 0,
      most: 0,
      steps: 0,
      outputs: 0,
      recent: [],
      pending: ladder.aspects.map(({ key }) => key),
    };
  }

  get progress(): Solver['progress'] {
    const { outputs, steps, count, choice, pending, ending } = this.notes;
    const left =
      Math.max(1, USUAL_ITERATIONS[choice.variation ? 'second' : 'main'] - count) +
      USUAL_ITERATIONS.second * pending.length;
    return { time: outputs, steps, totalSteps: ending ? steps : steps + left };
  }

  get isFinished(): boolean {
    return this.notes.ending !== undefined;
  }

  private get mainField(): Field<Mesh> {
    const { main, choice, ending } = this.notes;
    return main && (choice.variation || ending === 'converged')
      ? { geometry: main.geometry, values: this.mainValues }
      : this.team.iteration.field;
  }

  private fits(choice: Choice): boolean {
    const found = this.ladder.discretise(choice);
    return found !== undefined && found.sharedBytes + this.threads * found.threadBytes <= this.goal.bytes;
  }

  /** Builds a discretisation, and starts it from a field, or else from the initial condition. */
  private begin(choice: Choice, from?: Field<Mesh>): boolean {
    const { team, form } = this;
    const source = from && {
      ...from,
      values: from.values === this.mainValues ? from.values : from.values.slice(),
    };
    team.give({ kind: 'build', choice });
    const { iteration } = team;
    form.start(iteration, source);
    this.notes = { ...this.notes, choice, geometry: iteration.field.geometry, recent: [] };
    if (!team.give({ kind: 'measure' })) return source !== undefined && this.begin(choice);
    form.fixTotals?.(iteration);
    return true;
  }

  initialise(neighbour?: Saved): void {
    const { main, ending } = (neighbour?.notes ?? {}) as Partial<Notes<Mesh>>;
    const [own, other] = [this.ladder.discretise(this.notes.choice)?.geometry, main?.geometry];
    const isAlike =
      own &&
      other &&
      own.rules.length === other.rules.length &&
      String(own.stretches) === String(other.stretches) &&
      this.form.canBorrow(own.mesh, other.mesh);
    const borrowed =
      neighbour && ending === 'converged' && isAlike && this.goal.isPossible
        ? { geometry: other, values: neighbour.arrays[0] }
        : undefined;
    if (!this.begin(this.notes.choice, borrowed))
      throw new InputError('initial', 'has a place without mass. Give the gas some everywhere.');
    this.notes.isBorrowed = borrowed !== undefined;
  }

  /** How much each result may still change, from its last two steps. */
  private unsettled({ results }: Observation): Measurements {
    const [last = results, before = last] = this.notes.recent;
    this.notes.recent = [results, last];
    return mapValues(results, (value, name) =>
      Math.max(Math.abs(value - last[name]), Math.abs(last[name] - before[name]) / 3),
    );
  }

  private keepAsMain(observation: Observation, unsettled: Measurements, residual: number): Advance {
    const { notes, team } = this;
    const { geometry } = team.iteration.field;
    const time = ++notes.outputs;
    const settings = this.ladder.discretise(notes.choice)?.settings ?? {};
    notes.main = {
      observation,
      unsettled,
      differences: notes.main?.differences ?? {},
      geometry,
      settings,
      residual,
    };
    notes.most = Math.max(notes.most, notes.count);
    return { kind: 'output', index: time - 1, time, sample: this.sample };
  }

  private get sample(): Sample {
    const { main, outputs } = this.notes;
    return {
      values: { residual: main?.residual ?? 0, ...main?.observation.results },
      cells: main?.observation.cells.map((cell) => ({ ...cell, t: outputs })),
      tables: main?.observation.tables,
    };
  }

  /** Lays the velocities out anew if the flow has outgrown them, or if a first guess made them far too wide. */
  private refitNodes(residual: number): boolean {
    const { choice } = this.notes;
    const { statesOnNodes, field } = this.team.iteration;
    const wanted = envelopeOf(this.ladder, statesOnNodes);
    const isRough = residual > 0.05;
    if (
      !fallsShort(choice.states, wanted, isRough ? 0.2 : 0.06) &&
      (isRough || !fallsShort(wanted, choice.states, 0.15))
    )
      return false;
    return this.fits({ ...choice, states: wanted }) && this.begin({ ...choice, states: wanted }, field);
  }

  private advanceMain(observation: Observation): Advance {
    const { goal } = this;
    const residual = residualOf(this.problem, this.team.iteration, TOLERANCE * goal.accuracy);
    const isFirst = this.notes.recent.length === 0;
    if (this.notes.isBorrowed) {
      this.notes.isBorrowed = false;
      // From the initial condition the first residual is about 1.
      if (residual > 0.5) return { kind: this.begin(this.notes.choice) ? 'working' : 'breakdown' };
    }
    const unsettled = this.unsettled(observation);
    const output = this.keepAsMain(observation, unsettled, residual);
    const allowed = allowances(observation, goal.accuracy);
    const hasSettled =
      !isFirst &&
      residual < TOLERANCE * goal.accuracy &&
      Object.keys(allowed).every(
        (name) => unsettled[name] <= SETTLED[this.problem.gas.mixture ? 'mixture' : 'single'] * allowed[name],
      );
    if (this.notes.count >= goal.iterations && !hasSettled) this.notes.ending = 'unconverged';
    else if (!this.refitNodes(residual) && hasSettled) {
      this.mainValues = this.team.iteration.field.values.slice();
      this.chooseNext();
    }
    return output;
  }

  private advanceSecond(observation: Observation, key: string, main: Budget): Advance {
    const { goal, notes } = this;
    const unsettled = this.unsettled(observation);
    const allowed = allowances(main.observation, goal.accuracy);
    const gaps = mapValues(observation.results, (value, name) =>
      Math.abs(value - main.observation.results[name]),
    );
    // The difference is needed only to a digit.
    const hasSettled =
      notes.count >= 3 &&
      Object.keys(gaps).every((name) => unsettled[name] <= Math.max(0.15 * gaps[name], 0.05 * allowed[name]));
    if (hasSettled || notes.count >= goal.iterations) {
      main.differences[key] = mapValues(gaps, (gap, name) => gap + unsettled[name]);
      this.chooseNext();
    }
    return { kind: 'working' };
  }

  private chooseNext(): void {
    const { main, pending } = this.notes;
    if (!main) return;
    const choice = { ...this.notes.choice, variation: undefined };
    const field = { geometry: main.geometry, values: this.mainValues };
    this.notes.count = 0;
    for (let key = pending.shift(); key; key = pending.shift()) {
      const variation = ([1, -1] as const)
        .map((step) => ({ key, step }))
        .find((each) => this.fits({ ...choice, variation: each }));
      if (variation && this.begin({ ...choice, variation }, field)) return;
    }
    const finer = refinementOf(main, choice, this.ladder.aspects, this.goal.accuracy, (each) =>
      this.fits(each),
    );
    if (!finer) return void (this.notes.ending = 'converged');
    this.notes.pending = finer.estimates;
    this.begin(finer.choice, field);
  }

  advance(): Advance {
    const { team, form, notes } = this;
    notes.steps++;
    if (!this.goal.isPossible) {
      const observation = form.observe(team.iteration);
      notes.ending = 'impossible';
      return this.keepAsMain(observation, this.unsettled(observation), 0);
    }
    notes.count++;
    if (!team.give({ kind: 'iterate' })) {
      notes.ending = 'diverged';
      return { kind: 'working' };
    }
    const observation = form.observe(team.iteration);
    const { main, choice } = notes;
    return main && choice.variation
      ? this.advanceSecond(observation, choice.variation.key, main)
      : this.advanceMain(observation);
  }

  report(): SteadyReport {
    const { main, most, ending } = this.notes;
    const isEstimated = main && ending === 'converged';
    const errors = isEstimated ? errorsOf(main) : undefined;
    const worst = isEstimated ? worstResult(main, this.goal.accuracy) : undefined;
    const [cause] = main && worst && worst.excess > 1 ? causesOf(main, worst.name, this.goal.accuracy) : [];
    return {
      ending,
      iterations: most,
      residual: main?.residual,
      results: mapValues(main?.observation.results ?? {}, (value, name) => ({
        value,
        error: errors?.[name],
      })),
      settings: main?.settings ?? {},
      sample: this.sample,
      shortfall: worst &&
        cause && {
          ...worst,
          key: cause.key,
          isAutomatic: this.ladder.aspects.some(({ key, isAutomatic }) => key === cause.key && isAutomatic),
        },
    };
  }

  save(): Saved {
    const { choice, count, steps, ending } = this.notes;
    const startsAgain = this.form.isBulky && choice.variation && !ending;
    const notes = startsAgain ? { ...this.notes, count: 0, steps: steps - count } : this.notes;
    const leg = { from: notes.outputs, to: notes.outputs, steps: 0, step: 0, done: 0 };
    return {
      position: { output: notes.outputs, leg, steps: notes.steps },
      notes,
      arrays: [this.mainValues, ...(startsAgain || ending === 'converged' ? [] : this.team.iteration.state)],
    };
  }

  restore({ notes, arrays: [mainValues, ...state] }: Saved): void {
    if (!notes) throw checkpointMisfit();
    this.notes = notes as Notes<Mesh>;
    this.mainValues = mainValues.slice();
    const { ending, count, choice, geometry } = this.notes;
    if (ending === 'converged') return;
    if (choice.variation && state.length === 0) return void this.begin(choice, this.mainField);
    if (ending === 'unconverged' && count < this.goal.iterations) this.notes.ending = undefined;
    if (geometry && JSON.stringify(geometry) !== JSON.stringify(this.ladder.discretise(choice)?.geometry))
      return void this.begin(choice, { geometry, values: state[0] });
    this.team.give({ kind: 'build', choice });
    this.team.iteration.state.forEach((array, index) => restoreArray(array, state[index]));
    this.team.give({ kind: 'measure' });
  }

  distribution(): NumericArray {
    return this.form.distribution(this.mainField);
  }

  follow(): never {
    return this.team.follow();
  }
}
