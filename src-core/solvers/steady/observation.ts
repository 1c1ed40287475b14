/** What is measured of a steady flow. */
import { mapValues, repeat, sum } from '../../base/arrays';
import { meanColumns, meansOf } from '../../diagnostics/means';
import { profileColumns } from '../../diagnostics/profiles';
import { shockThickness } from '../../diagnostics/shock-thickness';
import { speciesColumns } from '../../diagnostics/species-fields';
import { wallColumns, wallFluxes } from '../../diagnostics/wall-fluxes';
import { nodesOf, type GradedMesh } from '../../phase-space/graded-mesh';
import { inShares, mergeStates, type FluidState } from '../../phase-space/maxwellian';
import type { Measurements } from '../../phase-space/moments';
import { meanFreePath } from '../../physics/gases/gas';
import { fractionsOf, meanMassOf } from '../../physics/gases/mixture';
import type { Problem } from '../../physics/problem';
import { holdsFront } from './conservation';
import { amplitudeOf, LINEAR_DISTURBANCE, restingState } from './drive';
import type { Iterating, Observation } from './form';
import type { Iteration } from './iteration';
import { createNodeMoments, summed } from './node-moments';
import { separations, shockLags } from './separation';
import { interpolationAt } from './transfer';

/** A result that is less than this share of the flow's largest of its kind is judged against that share. */
const SMALL_RESULT = 0.01;

/** The share of the gas's own density, speed and pressure that is lost in rounding. */
export const ROUNDING = 4e-15;

export const isSingleGradient = ({ gradient }: Problem): boolean =>
  gradient !== undefined && (gradient.pressure === 0) !== (gradient.temperature === 0);

export const resultColumns = (problem: Problem): string[] =>
  holdsFront(problem)
    ? ['shock_thickness', ...speciesColumns(problem, ['shock_lag'])]
    : [
        ...wallColumns(problem),
        ...meanColumns(problem),
        ...speciesColumns(problem, ['separation']),
        ...(isSingleGradient(problem) ? ['reduced_mass_flow', 'reduced_heat_flow'] : []),
      ];

export const steadyProfileColumns = (problem: Problem): string[] => [
  ...profileColumns(problem.velocities.dimensions, problem.mesh, problem.gas),
  ...(holdsFront(problem) ? ['temperature_parallel', 'temperature_transverse'] : []),
  'weight',
];

/** A channel's gradients drive only what is odd in vy. */
const isDriven = (name: string): boolean => /_x?yz?(_\d)?$|^reduced_/.test(name);

const scaledUp = (values: Measurements, amplitude: number): Measurements =>
  Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, isDriven(name) ? value / amplitude : value]),
  );

/** The mean velocity of the molecules along an axis. In a mixture it is not that of the mass. */
export function molarVelocity(problem: Problem, means: Measurements, axis: string): number {
  if (!problem.gas.mixture) return means[`mean_velocity_${axis}`];
  const fractions = fractionsOf(problem.gas, restingState(problem));
  return sum(fractions.map((fraction, species) => fraction * means[`mean_velocity_${axis}_${species + 1}`]));
}

/**
 * Sharipov's dimensionless flow rates, with the signs that make them positive. A mixture's are those of its molecules, and of
 * the heat beyond the enthalpy that they carry, for which Onsager's relation holds.
 */
export function reducedFlows(problem: Problem, means: Measurements, axis: string): Measurements {
  const { gradient, mesh } = problem;
  if (!gradient || !isSingleGradient(problem)) return {};
  const { density, temperature } = restingState(problem);
  const scale = Math.sqrt(2 / temperature) / ((gradient.temperature - gradient.pressure) * mesh.lengths[0]);
  const velocity = molarVelocity(problem, means, axis);
  const carried = 2.5 * (velocity - means[`mean_velocity_${axis}`]);
  return {
    reduced_mass_flow: scale * velocity,
    reduced_heat_flow: (-scale * means[`mean_heat_flux_${axis}`]) / (density * temperature) + scale * carried,
  };
}

/** The natural unit of a result, and the largest value that the flow gives its kind in that unit. */
function kindOf(
  name: string,
  cells: readonly Measurements[],
  { density, temperature }: FluidState,
  disturbance: number,
  knudsen: number,
): [number, number] {
  const [speed, pressure] = [Math.sqrt(temperature), density * temperature];
  // A gas that rests under gravity is disturbed, and yet has no flux at all.
  const largestFlux = Math.max(
    disturbance * Math.min(0.5, knudsen),
    ...cells.flatMap((cell) => [
      ...[cell.stress_xy, cell.stress_xz ?? 0, cell.stress_xx - cell.stress_yy].map(
        (stress) => Math.abs(stress) / pressure,
      ),
      ...[cell.heat_flux_x, cell.heat_flux_y, cell.heat_flux_z ?? 0].map(
        (flux) => Math.abs(flux) / (pressure * speed),
      ),
    ]),
  );
  if (name.includes('stress')) return [pressure, largestFlux];
  if (name.includes('heat_flux')) return [pressure * speed, largestFlux];
  if (name.includes('velocity')) return [speed, disturbance];
  return name.includes('momentum') ? [density * speed, disturbance] : [0, 0];
}

/** Species that hardly part are judged as if they had by a few per cent of what the disturbance could bring. */
const USUAL_PARTING = 5;

/** The same for what only a mixture has. */
function speciesKindOf(
  { gas, initial }: Problem,
  name: string,
  mean: FluidState,
  disturbance: number,
): [number, number] | undefined {
  if (name.startsWith('shock_lag')) return [initial.front?.thickness ?? 0, USUAL_PARTING];
  if (name.startsWith('mean_number')) return [mean.density / meanMassOf(gas, mean), 0];
  if (!name.startsWith('separation')) return undefined;
  const fraction = fractionsOf(gas, mean)[Number(name.at(-1)) - 1];
  return [1, USUAL_PARTING * disturbance * Math.abs(fraction * (1 - fraction))];
}

function fieldsAt(mesh: GradedMesh, cells: readonly Measurements[], x: number): Measurements {
  const { first, weights } = interpolationAt(mesh, x);
  const values = mapValues(cells[0], (_, name) =>
    sum(weights.map((weight, node) => weight * cells[first + node][name])),
  );
  return { ...values, x, weight: 0 };
}

export function observe(problem: Problem, iteration: Iteration): Observation {
  const { grids, f, states, ends } = iteration;
  const { mesh } = iteration.field.geometry;
  const [places, momentsOf, amplitude] = [
    nodesOf(mesh),
    createNodeMoments(problem, grids),
    amplitudeOf(problem),
  ];
  const shares = places.weights.map((weight) => weight / sum(places.weights));
  const weak = states.map((state, node): Measurements => {
    const values = momentsOf(f[node], state);
    const parallel = (values.stress_xx / state.density) * (values.temperature / state.temperature);
    const transverse = (grids[0].dimensions * values.temperature - parallel) / (grids[0].dimensions - 1);
    return {
      ...values,
      x: places.nodes[node],
      weight: shares[node],
      temperature_parallel: parallel,
      temperature_transverse: transverse,
    };
  });
  const cells = weak.map((cell) => scaledUp(cell, amplitude));
  const probes = problem.probes.map(([x]) => fieldsAt(mesh, cells, x));
  ends.update(f, mesh.order);
  const fluxes = summed(
    grids.map((nodes, own) =>
      wallFluxes(
        problem,
        nodes,
        (boundary) => ends.species[own][problem.boundaries.indexOf(boundary)].values,
      ),
    ),
  );
  const means = meansOf(problem, cells, shares);
  const [upstream, downstream] = problem.initial.front?.states ?? [];
  const results = holdsFront(problem)
    ? {
        shock_thickness: shockThickness(
          states.map(({ density }) => density),
          mesh,
          downstream.density - upstream.density,
        ),
        ...shockLags(problem, mesh, cells),
      }
    : {
        ...scaledUp(fluxes, amplitude),
        ...means,
        ...separations(problem, mesh, cells),
        ...reducedFlows(problem, means, 'y'),
      };

  const mean = mergeStates(inShares(states, shares));
  const knudsen = meanFreePath(problem.gas, mean) / problem.mesh.lengths[0];
  const disturbance = iteration.disturbance / mean.density;
  const kinds = mapValues(
    results,
    (_, name) =>
      speciesKindOf(problem, name, mean, disturbance) ?? kindOf(name, weak, mean, disturbance, knudsen),
  );
  const floors = scaledUp(
    mapValues(kinds, ([unit, largest]) => SMALL_RESULT * unit * largest),
    amplitude,
  );
  const noise = scaledUp(
    mapValues(kinds, ([unit]) => ROUNDING * unit),
    amplitude,
  );
  // The amplitude at which a channel is solved leaves a trace of second order in every result.
  const trace = (value: number, name: string): number =>
    problem.gradient
      ? 10 * LINEAR_DISTURBANCE ** 2 * Math.max(Math.abs(value), isDriven(name) ? 0 : kinds[name][0])
      : 0;
  return {
    results,
    sizes: mapValues(results, (value, name) => Math.max(Math.abs(value), floors[name])),
    roundings: mapValues(
      results,
      (value, name) => noise[name] + ROUNDING * Math.abs(value) + trace(value, name),
    ),
    cells,
    ...(probes.length > 0 && { tables: { probes } }),
  };
}

/** The change of f in the last iteration, over the flow's departure from equilibrium. Rounding alone stays under `tolerance`. */
export function residualOf(
  { gas, mesh }: Problem,
  { change, disturbance, states }: Iterating<unknown>,
  tolerance: number,
): number {
  const mean = mergeStates(inShares(states, repeat(1 / states.length, states.length)));
  // Rounding is magnified by the number of mean free paths.
  const paths = mesh.lengths[0] / meanFreePath(gas, mean);
  return change / (disturbance + (ROUNDING * mean.density * (3 + paths / 10)) / tolerance);
}
