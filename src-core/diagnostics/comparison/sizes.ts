/** The size against which the error of each result in time is judged. Units drop out of every ratio. */
import { distance, mapValues, sum } from '../../base/arrays';
import type { FluidState } from '../../phase-space/maxwellian';
import type { Measurements } from '../../phase-space/moments';
import { enteringState, isMirror, throughout } from '../../physics/boundaries/boundary';
import { meanFreePath } from '../../physics/gases/gas';
import { fractionsOf, meanMassOf, speciesStates } from '../../physics/gases/mixture';
import { asMetBy, overallComposition, recomposed } from '../../physics/presence';
import type { Problem } from '../../physics/problem';
import { AXIS_NAMES } from '../../phase-space/velocity-grid';
import { vectorColumns } from '../columns';
import { ABSENT, compositionIn } from '../species-fields';
import { byResult, columnOfResult, NORMAL_STRESS, profileOf, type Reading } from './reading';
import { byPresence, departuresOf, speciesColumnOf } from './species-sizes';

/** What a problem's results are measured by. */
export interface Yardstick {
  /** The mean state at the start. */
  state: FluidState;
  /** How far the gas is, or is driven, from that: a share of its density, thermal speed and temperature. */
  disturbance: number;
  knudsen: number;
  /** Whether boundaries give it a sudden start, which no mesh follows, and which therefore counts for less. */
  startsSuddenly: boolean;
  /** The entropies count molecules, in units of the reference mass. This is their density. */
  entropyUnit: number;
  /** The variance of the heaviest species in that state. */
  narrowest: number;
  /** For a mixture: the first row of the series. */
  first?: Measurements;
}

/** Relative entropies below this share of the mass are rounding. */
const LEAST_ENTROPY = 1e-15;

/** `first` is the first row of the series. */
export function yardstickOf(problem: Problem, first: Measurements): Yardstick {
  const { velocities, boundaries, acceleration, mesh, gas, referenceMass } = problem;
  const { dimensions } = velocities;
  const density = first.mass;
  const temperature =
    sum(AXIS_NAMES.slice(0, dimensions).map((axis) => first[`stress_${axis}${axis}`])) /
    (dimensions * density);
  const state = {
    density,
    temperature,
    velocity: vectorColumns('momentum', dimensions).map((name) => first[name] / density),
    ...compositionIn(problem, first),
  };
  const fractions = fractionsOf(gas, state);
  const drives = throughout(boundaries).map((boundary) => {
    const entering = enteringState(asMetBy(gas, state, boundary), density);
    if (!entering) return isMirror(boundary) ? Math.abs(state.velocity[0]) / Math.sqrt(temperature) : 1;
    return Math.max(
      Math.abs(entering.density / density - 1),
      Math.abs(entering.temperature / temperature - 1),
      distance(entering.velocity, state.velocity) / Math.sqrt(temperature),
      ...fractionsOf(gas, entering).map((fraction, species) => Math.abs(fraction - fractions[species])),
    );
  });
  const [length = 0] = mesh.lengths;
  const entropyUnit = gas.mixture ? (density * referenceMass) / meanMassOf(gas, state) : density;
  const entropy = first.H_global / entropyUnit;
  const reached = gas.mixture ? recomposed(gas, state, overallComposition(problem)) : state;
  const disturbance = Math.max(
    entropy > LEAST_ENTROPY ? Math.sqrt(2 * entropy) : 0,
    (Math.hypot(...acceleration) * length) / temperature,
    ...drives,
  );
  return {
    state,
    // A gas that nothing disturbs is judged by its pressure.
    disturbance: disturbance > 1e-10 ? Math.min(1, disturbance) : 1,
    knudsen: meanFreePath(gas, state) / length,
    startsSuddenly: boundaries.length > 0,
    entropyUnit,
    narrowest: Math.min(
      ...speciesStates(gas, reached).map((own) => (own.density > 0 ? own.temperature : Infinity)),
    ),
    ...(gas.mixture && { first }),
  };
}

/** A result that is less than this share of the flow's largest of its kind is judged against that share. */
const SMALL_SHARES = { series: 0.05, profile: 0.25 };

/** The share of the gas's own density, speed and pressure below which nothing can be asked. */
const ROUNDING = 1e-13;

const isLevel = (column: string): boolean =>
  /^(mass|density|energy|temperature|moment_4|(?:number|fraction|temperature)_\d)$|stress_(.)\2$/.test(
    column,
  ) && column !== NORMAL_STRESS;

function fluxUnitOf(column: string, { density, temperature }: FluidState): number | undefined {
  if (column.includes('heat_flux')) return density * temperature ** 1.5;
  return column.includes('stress') && !isLevel(column) ? density * temperature : undefined;
}

function motionUnitOf(column: string, { density, temperature }: FluidState): number | undefined {
  if (column === 'density_mode') return density;
  if (column.startsWith('momentum')) return density * Math.sqrt(temperature);
  return column.startsWith('velocity') ? Math.sqrt(temperature) : undefined;
}

export function largestOf(values: Iterable<number>): number {
  let most = 0;
  for (const value of values) most = Math.max(most, Math.abs(value));
  return most;
}

/**
 * A flux or a velocity is judged by its own size, and a level, such as the density, by the part of it that is disturbed.
 * Entropies and higher moments are left out. `least` is the smallest relative error that will be asked for.
 */
export function sizesOf(
  reading: Reading,
  { state, disturbance, knudsen, first }: Yardstick,
  least: number,
): Measurements {
  const isJudged = (name: string): boolean => {
    const { species } = speciesColumnOf(columnOfResult(name)) ?? {};
    return !name.endsWith('_error') && (!species || reading.values[`fraction_${species}`] > ABSENT);
  };
  const own = Object.entries(
    mapValues(byResult(first ? byPresence(reading, reading) : reading, largestOf), Math.abs),
  ).filter(([name]) => isJudged(name));
  const departures = first && byResult(departuresOf(reading, first), largestOf);
  // A species may not have reached a probe yet, so what it does in the whole profile counts there too.
  const leastOf = (name: string): number =>
    largestOf(
      [name, ...(name.startsWith('probe_') ? [profileOf(columnOfResult(name))] : [])].map(
        (each) => departures?.[each] ?? 0,
      ),
    );
  const largestFlux = Math.max(
    disturbance * Math.min(0.5, knudsen),
    ...own.map(([name, size]) => size / (fluxUnitOf(columnOfResult(name), state) ?? Infinity)),
  );
  return Object.fromEntries(
    own.flatMap(([name, size]) => {
      const column = columnOfResult(name);
      const [flux, motion] = [fluxUnitOf(column, state), motionUnitOf(column, state)];
      const rounding = ROUNDING / least;
      if (isLevel(column)) return [[name, Math.max(leastOf(name), size * Math.max(disturbance, rounding))]];
      const unit = flux ?? motion;
      if (unit === undefined) return [];
      return [
        [
          name,
          Math.max(
            size,
            unit *
              Math.max(
                rounding,
                SMALL_SHARES[column === name ? 'series' : 'profile'] * (flux ? largestFlux : disturbance),
              ),
          ),
        ],
      ];
    }),
  );
}

/** The largest of each number so far. After a sudden start, one at an earlier time counts in proportion to that time. */
export function largestSoFar(
  earlier: Measurements,
  latest: Measurements,
  { startsSuddenly }: Pick<Yardstick, 'startsSuddenly'>,
  [before, now]: readonly number[],
): Measurements {
  const share = startsSuddenly ? before / now || 0 : 1;
  return mapValues({ ...earlier, ...latest }, (_, name) =>
    Math.max(latest[name] ?? 0, share * (earlier[name] ?? 0)),
  );
}
