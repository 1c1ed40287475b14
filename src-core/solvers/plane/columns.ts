/** The names of what is reported of a flow in two dimensions. */
import { range } from '../../base/arrays';
import { probeColumn, probedFields, stressColumns, vectorColumns } from '../../diagnostics/columns';
import { profileColumns } from '../../diagnostics/profiles';
import { speciesColumns } from '../../diagnostics/species-fields';
import { AXIS_NAMES } from '../../phase-space/velocity-grid';
import { axisAcross, isImpermeable, PLANE_SIDES, type Side } from '../../physics/boundaries/boundary';
import { coarsestLayout } from '../../physics/domain/breaks';
import { isPeriodicAlong, kindOf, surfacesOf, type Surface } from '../../physics/domain/domain';
import type { Gas } from '../../physics/gases/gas';
import type { PlaneProblem } from '../../physics/problem';
import { isSingleGradient } from '../steady/observation';

/** A duct's gradients drive only what is odd in vz. */
export const isDriven = (name: string): boolean => /_[xy]?z(_\d)?$|^reduced_|^conductance$/.test(name);

export const prefixOf = ({ side, name }: Surface): string => (side ? `wall_${name}` : name);

/** The fluxes through a side: of each momentum, and then of heat. */
export function fluxesThrough(side: number, dimensions: number): string[] {
  const normal = AXIS_NAMES[side >> 1];
  return [
    ...AXIS_NAMES.slice(0, dimensions).map((axis) => `stress_${[normal, axis].sort().join('')}`),
    `heat_flux_${normal}`,
  ];
}

/** What a wall takes from those fluxes. */
export const loadNames = (dimensions: number): string[] => [...vectorColumns('force', dimensions), 'heat'];

export const speciesFlowColumn = (opening: string, species: number): string =>
  `mass_flow_${opening}_species_${species + 1}`;

export const meanFields = (dimensions: number, gas: Gas): string[] => [
  'density',
  ...vectorColumns('velocity', dimensions),
  'temperature',
  ...stressColumns(dimensions).filter((name) => name.at(-1) !== name.at(-2)),
  ...vectorColumns('heat_flux', dimensions),
  ...speciesColumns({ gas }, ['number', ...vectorColumns('velocity', 3), 'temperature']),
];

export function planeResultColumns(problem: PlaneProblem): string[] {
  const { gas, domain, gradient, probes } = problem;
  const { dimensions } = problem.velocities;
  const { faces } = coarsestLayout(domain);
  const touched = surfacesOf(domain).filter((surface) => faces.some((face) => face.surface === surface));
  const walls = touched.filter((surface) => kindOf(surface).isWall);
  const onSide = (side: Side, index: number): string[] =>
    walls.some((wall) => wall.side === side)
      ? fluxesThrough(index, dimensions).map((name) => `wall_${side}_${name}`)
      : [];
  const openings = [
    ...touched.filter((surface) => !isImpermeable(kindOf(surface))).map(({ name }) => name),
    ...PLANE_SIDES.filter((side, index) => index % 2 === 0 && isPeriodicAlong(domain, axisAcross(side))),
  ];
  const names = [
    ...(gradient ? ['mass_flow_z'] : []),
    ...(isSingleGradient(problem) ? ['reduced_mass_flow', 'reduced_heat_flow'] : []),
    ...(isSingleGradient(problem) && gradient?.pressure ? ['conductance'] : []),
    ...openings.map((name) => `mass_flow_${name}`),
    ...openings.flatMap((name) => (gas.mixture ?? []).map((_, species) => speciesFlowColumn(name, species))),
    ...[...domain.obstacles, ...walls.filter(({ side }) => side)].flatMap((wall) =>
      loadNames(dimensions).map((name) => `${prefixOf(wall)}_${name}`),
    ),
    ...PLANE_SIDES.flatMap(onSide),
    ...[...meanFields(dimensions, gas), 'momentum_x', 'momentum_y'].map((name) => `mean_${name}`),
    'rms_speed',
    ...speciesColumns(problem, ['fraction_spread']),
    ...range(probes.length).flatMap((probe) =>
      probedFields(dimensions, gas).map((name) => probeColumn(probe, name)),
    ),
  ];
  return gradient ? names.filter(isDriven) : names;
}

/** Only a steady flow has a stream function. */
export const planeProfileColumns = ({ gas, velocities, mesh }: PlaneProblem, isSteady: boolean): string[] => [
  ...profileColumns(velocities.dimensions, mesh, gas),
  ...(isSteady ? ['stream_function'] : []),
  'weight',
];

export const wallTableColumns = (dimensions: number, gas: Gas): string[] => [
  ...['side', 'obstacle', 'x', 'y', 'normal_x', 'normal_y', 'length', 'pressure'],
  ...vectorColumns('traction', dimensions),
  'heat_flux',
  ...probedFields(dimensions, gas),
];
