import type { NumericArray } from '../../base/npy';
import { mergeStates } from '../../phase-space/maxwellian';
import { placeOf } from '../../phase-space/mesh';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import { samplerOf } from '../../physics/initial/tabulated';
import type { ParticleProblem } from '../../physics/problem';
import { split, type Arena } from '../../runtime/threads/arena';
import { WorkQueue } from '../../runtime/threads/work-queue';
import type { Simulation } from '../marching/simulation';
import { restoreArray, type Sample } from '../solver';
import { HistogramEntropy } from './histogram-entropy';
import { ParticleGas, RUN_HEADER } from './particle-gas';
import { countIntoGrid, particleMoments } from './particle-moments';
import { meansOverRuns, monteCarloColumns, particleColumns } from './statistics';

/** Independent Monte Carlo runs, advanced side by side. Each has its own generator, so threads change nothing. */
export class ParticleSimulation implements Simulation {
  readonly columns: readonly string[];
  readonly profileColumns = [];
  private readonly grid: VelocityGrid;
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
  private readonly collisionsPerStep: number;

  constructor(
    private readonly problem: ParticleProblem,
    private readonly arena: Arena,
  ) {
    const {
      particles,
      runs: allRuns,
      seed,
      share: [firstRun, endRun],
    } = problem.collisions;
    const runs = endRun - firstRun;
    this.firstRun = firstRun;
    const { dimensions, count } = (this.grid = problem.velocities);
    this.density = mergeStates(problem.initial.typicalStates).density;
    const length = RUN_HEADER + dimensions * particles;
    this.storage = arena.shared(runs * length);
    this.runs = split(this.storage, length).map(
      (storage) => new ParticleGas(storage, dimensions, problem.gas, this.density),
    );
    this.queue = new WorkQueue(runs, arena);
    this.entropy = new HistogramEntropy(particles, dimensions);
    this.names = particleColumns(dimensions);
    this.columns = monteCarloColumns(dimensions, runs);
    this.rows = arena.shared(runs * this.names.length);
    this.histograms = arena.each(count);
    this.seed = seed;
    this.total = particles * runs;
    // The scheme is of first order, and costs by the pair and not by the step. Short steps are thus free, and
    // keep its bias under the statistical error, down to one pair a step.
    this.collisionsPerStep = Math.max(1 / Math.sqrt(particles * allRuns), 2 / particles);
  }

  initialise(): void {
    const sampler = samplerOf(this.problem.initial, this.grid, placeOf(this.problem.mesh, 0));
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

  advance(steps: number, timeStep: number): number {
    this.queue.run((run) => {
      for (let done = 0; done < steps; done++) this.runs[run].advance(timeStep, this.collisionsPerStep);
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
