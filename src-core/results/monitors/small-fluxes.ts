/** Errors that are slight beside the pressure, and yet spoil a flux or a weak flow. */
import { dot, sum } from '../../base/arrays';
import { formatNumber } from '../../base/number-format';
import { warn, type Warning } from '../../base/warnings';
import type { Advice } from '../../case/approach';
import { steadyChanges } from '../../case/mode';
import { INITIAL_CONDITIONS } from '../../case/models';
import type { ResolvedCase } from '../../case/resolved';
import { readingOfSample } from '../../diagnostics/comparison/reading';
import { sizesOf, yardstickOf, type Yardstick } from '../../diagnostics/comparison/sizes';
import { slowestDecayOf } from '../../diagnostics/series/decay';
import type { Measurements } from '../../phase-space/moments';
import { AXIS_NAMES } from '../../phase-space/velocity-grid';
import { isMirror, type Boundary } from '../../physics/boundaries/boundary';
import { isIsolated, isOnGrid, type Problem } from '../../physics/problem';
import { moreCells } from './cells';
import type { Logbook, MonitorFactory } from './monitor';

const THRESHOLDS = { wall: 0.02, heating: 0.01 };

/** The parabola through three cells, at the face of the first. */
const TO_FACE = [15 / 8, -10 / 8, 3 / 8];

/** What the gas beside a wall carries towards it, by the columns of the wall's own fluxes. */
function fluxesBeside({ side, state }: Boundary, cells: readonly Measurements[]): Measurements {
  const nearest = side === 'left' ? cells.slice(0, 3) : cells.slice(-3).reverse();
  const along = (state?.velocity ?? []).map((speed, axis) => ({ speed, name: AXIS_NAMES[axis] })).slice(1);
  const atFace = (read: (cell: Measurements) => number): number => dot(TO_FACE, nearest.map(read));
  const work = (cell: Measurements): number =>
    sum(
      along.map(
        ({ speed, name }) => cell[`stress_x${name}`] * (cell[`momentum_${name}`] / cell.mass - speed),
      ),
    );
  return Object.fromEntries([
    ...along.map(({ name }) => [`wall_${side}_stress_x${name}`, atFace((cell) => cell[`stress_x${name}`])]),
    [`wall_${side}_heat_flux_x`, atFace((cell) => cell.heat_flux_x + work(cell))],
  ]);
}

/** Fluxes are continuous, so a wall's must be those of the gas beside it. What they differ by, the cells have made. */
function wallWarnings(
  problem: Problem,
  resolved: ResolvedCase,
  advice: Advice,
  last: Measurements,
  cells: readonly Measurements[],
  sizes: Measurements,
  { knudsen }: Yardstick,
): Warning[] {
  const [worst] = problem.boundaries
    .filter((boundary) => boundary.isWall && !isMirror(boundary))
    .flatMap((wall) => Object.entries(fluxesBeside(wall, cells)))
    .map(([name, beside]) => ({ name, gap: Math.abs(last[name] - beside) / sizes[name] }))
    .sort((left, right) => right.gap - left.gap);
  if (!(worst?.gap > THRESHOLDS.wall)) return [];
  const paths = 1 / (knudsen * problem.mesh.count);
  const finding = `The cells are too wide for the fluxes at the walls: ${worst.name} differs from that of the gas beside it by ${formatNumber(100 * worst.gap, 2)}% of its size.`;
  const finer = moreCells(problem.mesh, 1.5 * (worst.gap / THRESHOLDS.wall) ** 0.7, advice);
  const canSettle =
    isOnGrid(problem) &&
    problem.collisions.createNodeOperator !== undefined &&
    !INITIAL_CONDITIONS.get(resolved.initial.type).readsFile;
  const steady = {
    key: 'steady',
    text: `Each is ${formatNumber(paths, 2)} mean free paths wide. For the settled flow, replace time by steady, whose cells crowd towards the walls. To follow it in time, raise space.cells.`,
    changes: steadyChanges(resolved),
  };
  return [warn('wall-cells', finding, paths > 2 && canSettle ? steady : finer)];
}

/** Unless it is balanced, the discrete Q heats a Maxwellian. */
function heatingWarnings(
  problem: Problem,
  { accuracy: { energyDrift = 0 }, last }: Logbook,
  time: number,
  sizes: Measurements,
  { state, disturbance }: Yardstick,
): Warning[] {
  const atWalls = Math.max(
    0,
    ...Object.keys(sizes).flatMap((name) => (/^wall_.*heat/.test(name) ? sizes[name] : [])),
  );
  const kept = isIsolated(problem)
    ? energyDrift
    : last.energy_defect * Math.min(time, slowestDecayOf(problem, state));
  const lost =
    atWalls > 0
      ? (last.energy_defect *
          last.energy *
          Math.min(problem.mesh.lengths[0] / 2, time * Math.sqrt(state.temperature))) /
        atWalls
      : 0;
  const share = Math.max(kept / disturbance, lost);
  if (!(share > THRESHOLDS.heating)) return [];
  return [
    warn(
      'weak-flow',
      `The flow is so weak that the heat which the grid's collisions make is ${formatNumber(100 * share, 2)}% of its own.`,
      {
        key: 'method.balanced',
        text: 'Set method.balanced and method.conserve.',
        changes: { 'method.balanced': true, 'method.conserve': true },
      },
    ),
  ];
}

export const smallFluxMonitor: MonitorFactory = ({ case: resolved, advice }, problem) =>
  advice && resolved.accuracy === undefined && isOnGrid(problem)
    ? {
        conclude(log, { status, sample, time }) {
          if (status !== 'completed' || !sample) return {};
          const yardstick = yardstickOf(problem, log.first);
          const sizes = sizesOf(readingOfSample(sample, problem), yardstick, THRESHOLDS.heating);
          return {
            warnings: [
              ...(resolved.method.conserve === false
                ? heatingWarnings(problem, log, time, sizes, yardstick)
                : []),
              ...wallWarnings(problem, resolved, advice, log.last, sample.cells ?? [], sizes, yardstick),
            ],
          };
        },
      }
    : undefined;
