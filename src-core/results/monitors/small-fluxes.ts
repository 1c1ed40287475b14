/** Errors that are slight beside the pressure, and yet spoil a flux or a weak flow. */
import { sum } from '../../base/arrays';
import { formatNumber } from '../../base/number-format';
import { warn, type Warning } from '../../base/warnings';
import type { Advice } from '../../case/approach';
import { NORMAL_STRESS, profileOf, readingOfSample } from '../../diagnostics/comparison/reading';
import { sizesOf, yardstickOf, type Yardstick } from '../../diagnostics/comparison/sizes';
import { slowestDecayOf } from '../../diagnostics/series/decay';
import { stateIn } from '../../diagnostics/species-fields';
import { axisMoment } from '../../phase-space/marginals';
import { Maxwellian } from '../../phase-space/maxwellian';
import { somePlaces } from '../../phase-space/mesh';
import type { Measurements } from '../../phase-space/moments';
import { AXIS_NAMES } from '../../phase-space/velocity-grid';
import { speciesStates } from '../../physics/gases/mixture';
import { isIsolated, isOnGrid, type Problem } from '../../physics/problem';
import type { Logbook, MonitorFactory } from './monitor';
import { wallWarnings } from './wall-cells';

const THRESHOLDS = { heating: 0.01, equilibrium: 0.01, drift: 0.01 };

/** Unless it is balanced, the discrete Q heats a Maxwellian. */
function heatingWarnings(
  problem: Problem,
  { accuracy: { energyDrift = 0, momentumDrift = 0 }, last }: Logbook,
  time: number,
  sizes: Measurements,
  { state, disturbance }: Yardstick,
): Warning[] {
  const atWalls = Math.max(
    0,
    ...Object.keys(sizes).flatMap((name) => (/^wall_.*heat/.test(name) ? sizes[name] : [])),
  );
  const kept = isIsolated(problem)
    ? energyDrift + momentumDrift
    : last.energy_defect * Math.min(time, slowestDecayOf(problem, state));
  const lost =
    atWalls > 0
      ? (last.energy_defect *
          last.energy *
          Math.min(problem.mesh.lengths[0] / 2, time * Math.sqrt(state.temperature))) /
        atWalls
      : 0;
  const thermalEnergy = (state.velocity.length * state.density * state.temperature) / 2;
  const share = Math.max((kept * last.energy) / thermalEnergy / disturbance, lost);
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

/** On a grid, a Maxwellian has a stress and a heat flux of its own, beside which those of a dense gas may be small. */
function equilibriumWarnings(
  problem: Problem,
  advice: Advice,
  cells: readonly Measurements[],
  sizes: Measurements,
): Warning[] {
  const { velocities, mesh, gas } = problem;
  const maxwellian = new Maxwellian(velocities);
  const sizeOf = (column: string): number => sizes[profileOf(column)] ?? sizes[column];
  const shares = somePlaces(mesh, 16).flatMap(({ index }) => {
    const state = stateIn(problem, cells[index]);
    const { velocity } = state;
    const momentOf = (axis: number, power: number): number =>
      sum(
        speciesStates(gas, state).map(
          (own) =>
            own.density *
            axisMoment(maxwellian.set(own).factors[axis], velocities.axes[axis], velocity[axis], power),
        ),
      );
    return [
      Math.abs(momentOf(0, 2) - momentOf(1, 2)) / sizeOf(NORMAL_STRESS),
      ...velocity.map((_, axis) => Math.abs(momentOf(axis, 3)) / 2 / sizeOf(`heat_flux_${AXIS_NAMES[axis]}`)),
    ];
  });
  const share = Math.max(...shares);
  const finding = `On this grid a Maxwellian has a stress or a heat flux of its own, ${formatNumber(100 * share, 2)}% of the flow's.`;
  return share > THRESHOLDS.equilibrium ? [warn('grid-fluxes', finding, advice.widen)] : [];
}

/** Ripples reach all round the box, and where the gas is far from its middle, about a third of those at the edge count as heat flux. */
function driftWarnings(
  { velocities }: Problem,
  advice: Advice,
  { accuracy: { edgeMass = 0 }, first }: Logbook,
  sizes: Measurements,
  { state }: Yardstick,
): Warning[] {
  const shares = state.velocity.map((drift, axis) => {
    const [far, near] = [1, -1].map((side) => velocities.halfWidths[axis] + side * Math.abs(drift));
    const column = `heat_flux_${AXIS_NAMES[axis]}`;
    return (
      (edgeMass * state.density * (far ** 3 - near ** 3)) /
      12 /
      Math.max(sizes[profileOf(column)] ?? sizes[column], Math.abs(first[column]))
    );
  });
  const share = Math.max(...shares);
  const finding = `The gas drifts so near the edge of the box that its heat flux may be off by ${formatNumber(100 * Math.min(1, share), 1)}%.`;
  return share > THRESHOLDS.drift ? [warn('near-edge', finding, advice.widen)] : [];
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
              ...equilibriumWarnings(problem, advice, sample.cells ?? [sample.values], sizes),
              ...driftWarnings(problem, advice, log, sizes, yardstick),
              ...wallWarnings(
                problem,
                resolved,
                advice,
                log.last,
                sample.cells ?? [],
                sizes,
                yardstick,
                time,
              ),
            ],
          };
        },
      }
    : undefined;
