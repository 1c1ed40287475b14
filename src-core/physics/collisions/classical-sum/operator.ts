import { range } from '../../../base/arrays';
import { largestWave } from '../../../phase-space/velocity-grid';
import type { BatchOperator } from '../../../runtime/engines/engine';
import { WorkQueue } from '../../../runtime/threads/work-queue';
import type { Gas } from '../../gases/gas';
import type { OperatorContext } from '../operators/context';
import { Padding } from '../operators/padding';
import { ClassicalGain } from './gain';
import { KernelModes } from './kernel-modes';
import { ClassicalWeights } from './weights';

/** Q̂ₖ = Σ (β(l, m) − β(m, m)) f̂ₗ f̂ₘ over l + m = k. The loss is a convolution, and goes by padded transforms. */
export function createClassicalOperator(gas: Gas, radius: number, context: OperatorContext): BatchOperator {
  const { grid, arena, share } = context;
  const kernel = new KernelModes(grid.dimensions, gas.exponent, radius, largestWave(grid), arena);
  const weights = new ClassicalWeights(grid, kernel);
  const gain = new ClassicalGain(grid, weights, context);
  const lossWeights = weights.lossWeights();
  const padding = new Padding(context);
  const [modes, fine, frequency] = [
    arena.own(grid.count),
    arena.own(padding.count),
    arena.own(padding.count),
  ];
  const [gainModes, lossModes] = range(2).map(() =>
    share.size === 1 ? arena.own(grid.count) : arena.shared(grid.count),
  );
  const scale = gas.constant / gas.knudsen / grid.count;

  const takeLoss = (): void => {
    padding.expand(modes, fine);
    for (let mode = 0; mode < modes.length; mode++) modes[mode] *= lossWeights[mode];
    padding.expand(modes, frequency);
    for (let point = 0; point < fine.length; point++) fine[point] *= frequency[point];
    padding.restrict(fine, lossModes);
  };
  const jobs = gain.jobs.length + 1;
  const doJob = (job: number): void => (job === 0 ? takeLoss() : gain.sum(job - 1, gainModes));
  const queue = new WorkQueue(jobs, arena);
  const finish = (target: Float64Array): void => {
    context.engine.combine(
      modes,
      scale / grid.count,
      gainModes,
      -scale * grid.count,
      lossModes,
      0,
      lossModes,
    );
    padding.transform(modes, target);
  };

  return (sources, targets): void => {
    for (let cell = 0; cell < sources.length; cell++) {
      padding.transform(sources[cell], modes);
      gain.load(modes);
      if (share.size === 1) {
        for (let job = 0; job < jobs; job++) doJob(job);
        finish(targets[cell]);
        continue;
      }
      arena.team.barrier();
      queue.run(doJob);
      arena.team.barrier();
      if (share.rank === 0) finish(targets[cell]);
      else targets[cell].fill(0);
    }
  };
}
