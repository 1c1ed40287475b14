import { Maxwellian } from '../../../phase-space/maxwellian';
import type { VelocityGrid } from '../../../phase-space/velocity-grid';
import type { Engine } from '../../../runtime/engines/engine';
import type { Arena } from '../../../runtime/threads/arena';
import { WorkQueue } from '../../../runtime/threads/work-queue';
import type { Equation, Register, Stepper } from '../equation';
import { COURANT, flowStep, type TimeScheme } from '../time-scheme';

const REGISTERS = 4;

/** Any λ gives second order; this one has the least error among those that make the scheme L-stable. */
const DIAGONAL = 1 - Math.SQRT1_2;

/**
 * Dimarco and Pareschi's (2013) IMEX scheme DP2-A, penalised as by Filbet and Jin (2010): β (M − f) is implicit, and
 * the rest of the rate R is explicit, by Heun's method. The implicit part keeps the moments, and so has the closed
 * solution relax(g) = g + w (M − g), with w = λΔtβ/(1 + λΔtβ). Writing Dᵢ for what the i-th relaxation adds,
 *
 *   f₂ = relax(f − D₁),   f₃ = relax(f + Δt R₂ − D₂),   f ← relax(f + Δt (R₂ + R₃)/2 − D₃).
 *
 * R is only ever taken at relaxed states, so that for small Knudsen numbers this becomes a scheme for Euler's equations.
 */
class ImexStepper implements Stepper {
  readonly state: Register;
  private readonly second: Register;
  private readonly third: Register;
  /** What the next stage adds its rate to. */
  private readonly carried: Register;
  private readonly maxwellian: Maxwellian;
  private readonly change: Float64Array;
  private readonly whole: Float64Array;
  private readonly queue: WorkQueue;
  private timeStep = 0;

  constructor(
    private readonly equation: Equation,
    /** At least the fastest collision rate in a cell. */
    private readonly penalty: (density: number, temperature: number) => number,
    grid: VelocityGrid,
    private readonly engine: Engine,
    private readonly arena: Arena,
  ) {
    [this.state, this.second, this.third, this.carried] = Array.from({ length: REGISTERS }, () =>
      equation.createRegister(),
    );
    this.maxwellian = new Maxwellian(grid);
    this.change = arena.own(equation.folding.count);
    this.whole = equation.folding.isWhole ? this.change : arena.own(grid.count);
    this.queue = new WorkQueue(this.state.cells.length, arena);
  }

  /** Puts the Maxwellian of g into `change`, and gives w. */
  private prepare(g: Float64Array): number {
    const { folding } = this.equation;
    const { density, temperature } = this.maxwellian.fit(folding.view(g, this.whole));
    this.maxwellian.fill(this.whole);
    if (!folding.isWhole) folding.keep(this.whole, this.change);
    return 1 - 1 / (1 + DIAGONAL * this.timeStep * this.penalty(density, temperature));
  }

  /** Relaxes g in place, and leaves what that added in `change`. */
  private relax(g: Float64Array): void {
    const { engine, change } = this;
    const weight = this.prepare(g);
    engine.combine(change, weight, change, -weight, g, 0, g);
    engine.combine(g, 1, g, 1, change, 0, change);
  }

  /** f − D₁ has the Maxwellian of f, so D₁ = w (M − f) and D₂ = w (1 + w) (M − f). */
  private readonly begin = (cell: number): void => {
    const { engine, change } = this;
    const f = this.state.cells[cell];
    const weight = this.prepare(f);
    engine.combine(change, weight, change, -weight, f, 0, f);
    engine.combine(this.second.cells[cell], 1, f, weight, change, 0, f);
    engine.combine(this.carried.cells[cell], 1, f, -1 - weight, change, 0, f);
  };

  private readonly predict = (cell: number, rate: Float64Array): void => {
    const { engine, timeStep } = this;
    const [third, carried] = [this.third.cells[cell], this.carried.cells[cell]];
    engine.combine(third, 1, carried, timeStep, rate, 0, rate);
    this.relax(third);
    engine.combine(carried, 1, this.state.cells[cell], timeStep / 2, rate, -1, this.change);
  };

  private readonly correct = (cell: number, rate: Float64Array): void => {
    const f = this.state.cells[cell];
    this.engine.combine(f, 1, this.carried.cells[cell], this.timeStep / 2, rate, 0, rate);
    this.relax(f);
  };

  step(timeStep: number): void {
    const { team } = this.arena;
    this.timeStep = timeStep;
    this.queue.run(this.begin);
    team.barrier();
    this.equation.evaluate(this.second, timeStep, this.predict);
    team.barrier();
    this.equation.evaluate(this.third, timeStep, this.correct);
    team.barrier();
  }
}

export const imex: TimeScheme<'imex'> = {
  type: 'imex',
  label: 'IMEX, for stiff flows',
  position: 4,
  isStiff: true,
  takesWholeCells: true,
  cost: { evaluations: 2, secondsPerPoint: 2.5e-8, registers: REGISTERS, saved: 1 },
  stepLimits: (scales) => ({
    automatic: scales.crossingRate > 0 ? flowStep(scales) : scales.duration / 200,
    accurate: Infinity,
    stable: COURANT.stable / scales.crossingRate,
  }),
  create: (equation, { collisions, velocities }, { engine, arena }) =>
    new ImexStepper(equation, collisions.fastestFrequency, velocities, engine, arena),
};
