import { range } from '../../base/arrays';
import { isClosed } from '../plane/first-guess';
import type { Step, SteppedGas } from './stepped-gas';
import type { GasOrder, ImplicitTeam } from './team';

/** What the leading thread knows of one solution. It is plain data, and goes into a checkpoint. */
export interface StepNotes extends Pick<Step, 'masses'> {
  /** Of the last two steps. */
  lengths: number[];
  /** The share of its error that an iteration is expected to leave. */
  contraction: number;
}

/** What is assumed until it has been seen. It drifts back to that in steps of one iteration, so that it is seen again. */
const [USUAL_CONTRACTION, DRIFT] = [0.5, 1.1];

/** The share of a step's allowed error that its iteration may leave. */
const ITERATION_SHARE = 0.3;

const MOST_ITERATIONS = 25;

/** The leading thread's hold on one solution. */
export class Stepper {
  notes: StepNotes = { lengths: [], contraction: USUAL_CONTRACTION, masses: [] };

  constructor(
    private readonly team: ImplicitTeam,
    private readonly index: number,
  ) {}

  get solution(): SteppedGas {
    return this.team.solutions[this.index];
  }

  give(order: GasOrder): boolean {
    return this.team.give({ ...order, solution: this.index });
  }

  /** Once f is filled at t = 0. Each closed region keeps the mass that it has on this mesh. */
  start(): boolean {
    const { gas } = this.solution;
    const isSound = this.give({ kind: 'measure', time: 0 });
    const masses = gas.massesOf();
    this.notes.masses = range(masses.length)
      .filter((reservoir) => isClosed(gas.layout, reservoir % gas.layout.regions) && masses[reservoir] > 0)
      .map((reservoir) => [reservoir, masses[reservoir]]);
    return isSound;
  }

  /**
   * Solves a step that ends at `time`, to be kept or undone. `allowed` gives the error that it may have, from its change.
   * False if it broke down or did not converge.
   */
  attempt(time: number, length: number, allowed: (change: number) => number): boolean {
    const { notes, solution } = this;
    const step = { time, lengths: [length, ...notes.lengths], masses: notes.masses };
    if (!this.give({ kind: 'begin', step })) return false;
    notes.contraction = Math.min(USUAL_CONTRACTION, DRIFT * notes.contraction);
    for (let count = 0, earlier = 0; count < MOST_ITERATIONS; count++) {
      if (!this.give({ kind: 'iterate' })) return false;
      const { change } = solution.gas;
      if (earlier > 0) notes.contraction = Math.max(0.02, Math.min(0.8, change / earlier));
      earlier = change;
      const left = (change * notes.contraction) / (1 - notes.contraction);
      if (left <= ITERATION_SHARE * allowed(solution.change)) return true;
    }
    return false;
  }

  keep(length: number): void {
    this.give({ kind: 'keep' });
    this.notes.lengths = [length, ...this.notes.lengths].slice(0, 2);
  }
}
