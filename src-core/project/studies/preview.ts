import { extent, mean } from 'd3-array';
import { problemOf } from '../../case/assembly';
import { planRun, type CaseSource, type Machine, type Plan, type RunOptions } from '../../case/plan';
import { placeOf } from '../../phase-space/mesh';
import { massesOf } from '../../physics/gases/mixture';
import { startsOf } from '../../physics/initial/by-species';
import { drawPictures } from '../../results/pictures';
import { kernelPortraitOf, type KernelPortrait } from './kernel-portrait';
import { planPoint, sweepPoints } from './sweep';

/** What the form shows of a case before it runs. */
export interface Preview {
  plan: Plan;
  picture: Float32Array;
  kernel?: KernelPortrait;
  /** The runs and their time: of the case alone, or of a sweep over it. */
  runs: number;
  seconds: number;
  /** The least and the greatest Knudsen number of a sweep in space. */
  knudsenRange?: [number, number];
}

export function previewOf(
  source: CaseSource,
  options: RunOptions,
  machine: Machine,
  vary?: readonly string[],
): Preview {
  const plan = planRun(source, options, machine);
  const points = vary ? sweepPoints(vary, source.draft) : [];
  // A large sweep is estimated from a sample, and checked in full when it starts.
  const sample = points
    .filter((_, index) => index % Math.ceil(points.length / 40) === 0 || index === points.length - 1)
    .map((point) => planPoint(source, point, options, machine));
  const runs = points.length || 1;
  const [least, greatest] = extent(sample, ({ knudsenNumber }) => knudsenNumber);
  const problem = problemOf(plan.case, plan.file);
  const { velocities: grid, mesh, initial } = problem;
  const [f, masses] = [new Float64Array(grid.count), massesOf(problem.gas)];
  // As in the results, a mixture's f counts molecules.
  startsOf(initial).forEach(({ fill }, species) => {
    const own = new Float64Array(grid.count);
    fill(grid, own, placeOf(mesh, 0));
    own.forEach((value, point) => (f[point] += value / masses[species]));
  });
  return {
    plan: { ...plan, file: undefined },
    kernel: kernelPortraitOf(plan.case, problem),
    runs,
    seconds: runs * (mean(sample, ({ cost }) => cost.seconds) ?? plan.cost.seconds),
    ...(least !== undefined && { knudsenRange: [least, greatest] }),
    picture: drawPictures(f, grid.points, grid.halfWidths),
  };
}
