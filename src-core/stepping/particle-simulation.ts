import { momentColumns } from '../analysis/columns';
import { gridOf } from '../case/resolved';
import { HistogramEntropy } from '../collision/monte-carlo/histogram-entropy';
import { ParticleGas, RUN_HEADER } from '../collision/monte-carlo/particle-gas';
import { countIntoGrid, particleMoments } from '../collision/monte-carlo/particle-moments';
import { meansOverRuns, monteCarloColumns, runsInBatch } from '../collision/monte-carlo/statistics';
import type { NumericArray } from '../formats/npy';
import { split, type Arena } from '../parallel/arena';
import { WorkQueue } from '../parallel/work-queue';
import { datumOf, type Plan } from '../plan/plan';
import type { VelocityGrid } from '../velocity/grid';
import type { Datum } from '../velocity/initial/datum';
import { mergeStates } from '../velocity/maxwellian';
import { restoreArray, type Sample, type Simulation } from './simulation';

/** Independent Monte Carlo runs, advanced side by side. Each has its own generator, so threads change nothing. */
export class ParticleSimulation implements Simulation {
  readonly columns: readonly string[];
  private readonly grid: VelocityGrid;
  private readonly datum: Datum;
  private readonly density: number;
  private readonly runs: ParticleGas[];
  private readonly queue: WorkQueue;
  private readonly entropy: HistogramEntropy;
  private readonly names: string[];
  private readonly rows: Float64Array;
  private readonly histograms: Float64Array[];
  private readonly storage: Float64Array;
  private readonly firstRun: number;
  private readonly seed: number;
  private readonly total: number;
  private readonly stepShare: number;

  constructor(
    plan: Plan,
    private readonly arena: Arena,
  ) {
    const { particles = 0, runs: allRuns = 0, seed = 0 } = plan.case.method;
    const [firstRun, endRun] = runsInBatch(plan.case.method);
    const runs = endRun - firstRun;
    this.firstRun = firstRun;
    const { dimensions, count } = (this.grid = gridOf(plan.case));
    this.datum = datumOf(plan);
    this.density = mergeStates(this.datum.outline).density;
    const length = RUN_HEADER + dimensions * particles;
    this.storage = arena.shared(runs * length);
    this.runs = split(this.storage, length).map(
      (storage) => new ParticleGas(storage, dimensions, plan.case.gas, this.density),
    );
    this.queue = new WorkQueue(runs, arena);
    this.entropy = new HistogramEntropy(particles, dimensions);
    this.names = momentColumns(dimensions);
    this.columns = monteCarloColumns(dimensions, runs);
    this.rows = arena.shared(runs * this.names.length);
    this.histograms = arena.each(count);
    this.seed = seed;
    this.total = particles * runs;
    // The scheme is of first order, and costs by the pair and not by the step. Short steps are thus free, and
    // keep its bias under the statistical error, down to one pair a step.
    this.stepShare = Math.max(1 / Math.sqrt(particles * allRuns), 2 / particles);
  }

  initialise(): void {
    const sampler = this.datum.createSampler(this.grid);
    this.runs.forEach((run, index) => run.initialise(this.seed, this.firstRun + index, sampler));
  }

  private counts(): Float64Array {
    const counts = new Float64Array(this.grid.count);
    for (const histogram of this.histograms) histogram.forEach((count, point) => (counts[point] += count));
    return counts;
  }

  save(): Float64Array[] {
    return [this.storage, this.counts()];
  }

  restore([storage, counts]: readonly Float64Array[]): void {
    restoreArray(this.storage, storage);
    restoreArray(this.histograms[0], counts);
  }

  advance(steps: number, step: number): number {
    this.queue.run((run) => {
      for (let done = 0; done < steps; done++) this.runs[run].advance(step, this.stepShare);
    });
    return steps;
  }

  measure(): boolean {
    const histogram = this.histograms[this.arena.team.rank].fill(0);
    this.queue.run((run) => {
      const { velocities } = this.runs[run];
      const { values, state } = particleMoments(velocities, this.grid.dimensions, this.density);
      const entropy = this.entropy.measure(velocities, state);
      Object.assign(values, entropy, { H_global: entropy.H_local });
      this.rows.set(
        this.names.map((name) => values[name]),
        run * this.names.length,
      );
      countIntoGrid(velocities, this.grid, histogram);
    });
    this.arena.team.barrier();
    return this.rows.every(Number.isFinite);
  }

  sample(): Sample {
    return { values: meansOverRuns(this.names, this.rows) };
  }

  distribution(): NumericArray {
    const scale = this.density / (this.total * this.grid.volume);
    return { shape: [...this.grid.points], values: this.counts().map((count) => count * scale) };
  }
}
