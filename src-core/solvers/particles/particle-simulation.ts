import type { NumericArray } from '../../base/npy';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import type { ParticleProblem } from '../../physics/problem';
import { split, type Arena } from '../../runtime/threads/arena';
import { WorkQueue } from '../../runtime/threads/work-queue';
import type { Simulation } from '../marching/simulation';
import { restoreArray, type Sample } from '../solver';
import { mixedPopulation } from './mixed-population';
import { countIntoGrid } from './particle-moments';
import { singlePopulation, type ParticleRun, type Population } from './population';
import { meansOverRuns, withErrorColumns } from './statistics';

/** Independent Monte Carlo runs, advanced side by side. Each has its own generator, so threads change nothing. */
export class ParticleSimulation implements Simulation {
  readonly columns: readonly string[];
  readonly profileColumns = [];
  private readonly grid: VelocityGrid;
  private readonly population: Population;
  private readonly runs: ParticleRun[];
  private readonly queue: WorkQueue;
  private readonly rows: Float64Array;
  private readonly histograms: Float64Array[];
  private readonly storage: Float64Array;

  constructor(
    private readonly problem: ParticleProblem,
    private readonly arena: Arena,
  ) {
    const [firstRun, endRun] = problem.collisions.share;
    const runs = endRun - firstRun;
    this.grid = problem.velocities;
    this.population = (problem.gas.mixture ? mixedPopulation : singlePopulation)(problem);
    const { length, names, species, createRun } = this.population;
    this.storage = arena.shared(runs * length);
    this.runs = split(this.storage, length).map(createRun);
    this.queue = new WorkQueue(runs, arena);
    this.columns = withErrorColumns(names, runs);
    this.rows = arena.shared(runs * names.length);
    this.histograms = arena.each(species.length * this.grid.count);
  }

  initialise(): void {
    const [{ seed, share }, samplers] = [this.problem.collisions, this.population.createSamplers()];
    this.runs.forEach((run, index) => run.initialise(seed, share[0] + index, samplers));
  }

  private counts(): Float64Array {
    const counts = new Float64Array(this.histograms[0].length);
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
      for (let done = 0; done < steps; done++) this.runs[run].advance(timeStep);
    });
    return steps;
  }

  measure(): boolean {
    const histograms = split(this.histograms[this.arena.team.rank].fill(0), this.grid.count);
    const { names } = this.population;
    this.queue.run((run) => {
      const values = this.runs[run].measure();
      this.rows.set(
        names.map((name) => values[name]),
        run * names.length,
      );
      this.runs[run].velocities.forEach((own, species) => countIntoGrid(own, this.grid, histograms[species]));
    });
    this.arena.team.barrier();
    return this.rows.every(Number.isFinite);
  }

  sample(): Sample {
    return { values: meansOverRuns(this.population.names, this.rows) };
  }

  distribution(): NumericArray {
    const [{ points, volume, count }, { species }] = [this.grid, this.population];
    const scales = species.map(
      ({ amount, particles }) => particles && amount / (particles * this.runs.length * volume),
    );
    return {
      shape: [...(this.problem.gas.mixture ? [species.length] : []), ...points],
      values: this.counts().map((found, point) => found * scales[Math.floor(point / count)]),
    };
  }
}
