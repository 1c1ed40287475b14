import type { Measurements } from '../../phase-space/moments';
import { AXIS_NAMES } from '../../phase-space/velocity-grid';
import { isImpermeable } from '../../physics/boundaries/boundary';
import { hasUnlikeMasses } from '../../physics/gases/mixture';
import { isIsolated, type Problem } from '../../physics/problem';

/** The worst value that each sign of error has reached. A measure that does not apply to a run is left out. */
export interface Accuracy {
  massDrift?: number;
  momentumDrift?: number;
  energyDrift?: number;
  edgeMass?: number;
  highModes?: number;
  negativeMass?: number;
  /** An estimate of the fields' error from the cells, over their variation. */
  cellError?: number;
}

export const ACCURACY_LABELS: Record<keyof Accuracy, string> = {
  massDrift: 'Mass drift',
  momentumDrift: 'Momentum drift',
  energyDrift: 'Energy drift',
  edgeMass: 'Mass at the edge',
  highModes: 'Highest modes',
  negativeMass: 'Negative mass',
  cellError: 'Error from the cells',
};

/** Relative changes since the start. Momentum may start at zero, so it is taken relative to √(2 · mass · energy). */
export function driftsOf(
  first: Measurements,
  now: Measurements,
): Required<Pick<Accuracy, `${'mass' | 'momentum' | 'energy'}Drift`>> {
  const changes = AXIS_NAMES.map((axis) => (now[`momentum_${axis}`] ?? 0) - (first[`momentum_${axis}`] ?? 0));
  // Each species keeps its own number.
  const amounts = [
    'mass',
    ...Object.keys(first).filter((name) => /^number_\d$/.test(name) && first[name] > 0),
  ];
  return {
    massDrift: Math.max(...amounts.map((name) => Math.abs(now[name] / first[name] - 1))),
    momentumDrift: Math.hypot(...changes) / Math.sqrt(2 * first.mass * first.energy),
    energyDrift: Math.abs(now.energy / first.energy - 1),
  };
}

/** Walls and forces exchange momentum and energy with the gas, and an inflow mass too. What counts then is the energy that Q makes. */
function driftsWithin(problem: Problem, first: Measurements, now: Measurements, time: number): Accuracy {
  const drifts = driftsOf(first, now);
  if (isIsolated(problem)) return drifts;
  const closed = problem.boundaries.every(isImpermeable);
  return { massDrift: closed ? drifts.massDrift : undefined, energyDrift: now.energy_defect * time };
}

/** One cell may have this many times the edge mass that is allowed on average. */
const WORST_CELL = 10;

/** The worst values so far, with one more row taken in. */
export function worstAccuracy(
  accuracy: Accuracy,
  problem: Problem,
  first: Measurements,
  now: Measurements,
  time: number,
  cells: readonly Measurements[] = [],
): Accuracy {
  const latest: Accuracy = {
    ...driftsWithin(problem, first, now, time),
    edgeMass: cells.reduce((most, cell) => Math.max(most, cell.edge_mass / WORST_CELL), now.edge_mass),
    highModes: now.high_modes,
    negativeMass: now.negative_mass,
  };
  const worst = { ...accuracy };
  for (const key of Object.keys(latest) as (keyof Accuracy)[]) {
    if (latest[key] !== undefined) worst[key] = Math.max(accuracy[key] ?? 0, latest[key]);
  }
  return worst;
}

/** Past these, the low moments are no longer good to about three digits. */
export const THRESHOLDS: Required<Accuracy> = {
  massDrift: 1e-9,
  momentumDrift: 1e-3,
  energyDrift: 1e-3,
  edgeMass: 1e-4,
  highModes: 1e-5,
  negativeMass: 1e-3,
  cellError: 0.012,
};

/** One grid for unlike masses leaves more there. At this share, the heat flux relaxes with an error of up to 1.5%. */
const HIGH_MODES_OF_THE_HEAVIEST = 2e-4;

/** Without a spectral Q, high modes harm only the sums over the grid, by about the square of their share. */
export function smoothThresholdsFor({ collisions, gas }: Problem): Required<Accuracy> {
  if (collisions.kind !== 'grid' || !collisions.truncation) return { ...THRESHOLDS, highModes: 1e-3 };
  return hasUnlikeMasses(gas) ? { ...THRESHOLDS, highModes: HIGH_MODES_OF_THE_HEAVIEST } : THRESHOLDS;
}

/** The jump in f at a boundary puts up to this share there, on any grid. Its harm is judged apart. */
const HIGH_MODES_OF_A_JUMP = 0.02;

export const thresholdsFor = (problem: Problem): Required<Accuracy> => ({
  ...smoothThresholdsFor(problem),
  ...(problem.boundaries.length > 0 && { highModes: HIGH_MODES_OF_A_JUMP }),
});
