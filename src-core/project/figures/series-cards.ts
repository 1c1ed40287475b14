/** The charts of a run's series. */
import { problemOf } from '../../case/assembly';
import { isImplicit, meshOf } from '../../case/resolved';
import { nameOfSpecies, splitSpecies } from '../../case/species-names';
import { withUnit } from '../../case/units';
import {
  ERROR_COLUMNS,
  MOMENT_ORDERS,
  probeColumn,
  probedFields,
  vectorColumns,
} from '../../diagnostics/columns';
import { speciesColumns } from '../../diagnostics/species-fields';
import { leadingField } from '../../figures/leading-field';
import { quantityNames } from '../../figures/quantities';
import { isImpermeable, SIDES } from '../../physics/boundaries/boundary';
import { isHomogeneous, isIsolated, isPeriodic, type Problem } from '../../physics/problem';
import { nameOfResult } from '../../results/outcome-text';
import type { ProjectRun } from '../model';
import { cardOf, type Card } from './card';
import { movingAxes } from './species-choices';

interface SeriesCard {
  id: string;
  title: string;
  axisLabel?: string;
  log?: boolean;
  /** Each quantity, with its name in the legend if that is not the usual one. */
  quantities: (string | [string, string])[];
}

const atWalls = (name: string): [string, string][] => SIDES.map((side) => [`wall_${side}_${name}`, side]);

const SERIES_CARDS: SeriesCard[] = [
  { id: 'residual', title: 'Residual', log: true, quantities: ['residual'] },
  { id: 'wall-stress', title: 'Shear stress at the walls', quantities: atWalls('stress_xy') },
  { id: 'wall-heat', title: 'Heat flux at the walls', quantities: atWalls('heat_flux_x') },
  {
    id: 'flow-rates',
    title: 'Reduced flow rates',
    axisLabel: 'flow rate',
    quantities: [
      ['reduced_mass_flow', 'mass'],
      ['reduced_heat_flow', 'heat'],
    ],
  },
  { id: 'thickness', title: 'Thickness of the shock', quantities: ['shock_thickness'] },
  { id: 'entropy', title: 'Entropy', quantities: ['H'] },
  {
    id: 'temperature',
    title: 'Temperature components',
    quantities: [...vectorColumns('temperature', 3), 'temperature'],
  },
  {
    id: 'relative-entropy',
    title: 'Distance from equilibrium',
    log: true,
    quantities: ['H_local', 'H_global'],
  },
  {
    id: 'wave',
    title: 'Density wave',
    axisLabel: 'amplitude of $\\cos(2\\pi x/L)$',
    quantities: ['density_mode'],
  },
  {
    id: 'moments',
    title: 'High moments',
    axisLabel: '$M_k(t)/M_k(0)$',
    quantities: MOMENT_ORDERS.map((order) => [`moment_${order}_ratio`, `$k = ${order}$`]),
  },
  {
    id: 'conservation',
    title: 'Conservation',
    axisLabel: 'relative drift',
    log: true,
    quantities: ['mass', 'momentum', 'energy'].map((name) => [`${name}_drift`, name]),
  },
  {
    id: 'error',
    title: 'Error against the exact solution',
    axisLabel: 'relative error',
    log: true,
    quantities: [...ERROR_COLUMNS],
  },
];

/** More curves than this cannot be told apart. */
const MOST_PROBES = 8;

/** The field that says most comes first. */
const probeCards = ({ probes, gas }: Problem, leading: string): SeriesCard[] =>
  [
    ...probedFields(2),
    ...speciesColumns({ gas }, ['fraction']).slice(0, gas.mixture?.length === 2 ? 1 : undefined),
  ]
    .sort((left, right) => Number(right === leading) - Number(left === leading))
    .map((field) => ({
      id: `probe-${field}`,
      title: `${nameOfResult(field, gas)} at the probes`,
      quantities: probes
        .slice(0, MOST_PROBES)
        .map((_, probe) => [probeColumn(probe, field), `probe ${probe + 1}`]),
    }));

/** Each species on one chart. Their numbers change only where gas comes and goes. */
function speciesCards({ case: resolved }: ProjectRun, { boundaries }: Problem): SeriesCard[] {
  const of = (field: string, title: string, ...more: SeriesCard['quantities']): SeriesCard => ({
    id: `species-${field}`,
    title,
    quantities: [...speciesColumns(resolved, [field]), ...more],
  });
  return [
    of('temperature', 'Temperature of each species', ['temperature', '$T$, mixture']),
    ...movingAxes(resolved).map((axis) => of(`velocity_${axis}`, `Velocity of each species along ${axis}`)),
    ...(boundaries.every(isImpermeable)
      ? []
      : [of('number', 'Mean number of each species'), of('fraction', 'Overall concentration')]),
  ];
}

/** What a device takes and passes in time. The pressure would dwarf the shear, so a side shows the force along it. */
function loadCards(run: ProjectRun, columns: readonly string[]): SeriesCard[] {
  const of = (id: string, title: string, quantity: string, pattern: RegExp): SeriesCard => {
    const names = columns.filter((name) => pattern.test(name));
    const labelOf = (name: string): string => {
      const part = splitSpecies(name);
      if (part) return `${labelOf(part.quantity)}, ${nameOfSpecies(run.case.gas, part.index)}`;
      return name
        .replace(/^wall_|^mass_flow_|_heat$|_force/g, '')
        .replace(/_([xy])$/, ', $$$1$$')
        .replaceAll('_', ' ');
    };
    return {
      id,
      title,
      axisLabel: withUnit(quantity, names[0] ?? '', run.case),
      quantities: names.map((name) => [name, labelOf(name)]),
    };
  };
  return [
    of('obstacle-force', 'Force on the obstacles', 'force', /^obstacle_\d+_force_[xy]$/),
    of('mass-flow', 'Mass flow through the openings', 'mass flow', /^mass_flow_[a-z]+(_\d+)?$/),
    of('species-flow', 'Mass flow of each species', 'mass flow', /^mass_flow_\w+_species_\d$/),
    of(
      'wall-force',
      'Force along the walls',
      'force',
      /^wall_((left|right).*_force_y|(bottom|top).*_force_x)$/,
    ),
    of('heat', 'Heat into the walls', 'heat', /_heat$/),
  ];
}

/** Without space the two relative entropies are one, and what crosses a boundary is no drift. */
function isShown(problem: Problem, name: string): boolean {
  const { boundaries, domain } = problem;
  if (domain && /^wall_.*_(stress|heat_flux)_/.test(name)) return false;
  if (name === 'H_global') return !isHomogeneous(problem);
  if (name === 'mass_drift') return boundaries.every(isImpermeable);
  return !name.endsWith('_drift') || isIsolated(problem);
}

/** Species at rest only exchange heat, and shear needs motion along the walls. */
function showsRounding({ case: resolved }: ProjectRun, id: string): boolean {
  if (!resolved.gas.mixture || 'f' in resolved.initial || resolved.space?.gradient) return false;
  const axes = movingAxes(resolved);
  if (id === 'temperature') return !resolved.space && axes.length === 0;
  const isShear = id === 'wall-stress' || (id === 'probe-velocity_y' && meshOf(resolved).dimensions === 1);
  return isShear && !axes.includes('y');
}

export function seriesCards(run: ProjectRun, columns: readonly string[]): Card[] {
  const [problem, present] = [problemOf(run.case), quantityNames(columns)];
  const cards = [
    ...(isImplicit(run.case) ? loadCards(run, columns) : []),
    ...(run.case.time ? probeCards(problem, leadingField(run.case)) : []),
    ...(run.case.time && problem.gas.mixture ? speciesCards(run, problem) : []),
    ...SERIES_CARDS,
  ].flatMap(({ id, title, axisLabel: label, log, quantities: all }) => {
    const quantities = all
      .map((quantity) => [quantity].flat() as [string, string?])
      .filter(([name]) => present.includes(name) && isShown(problem, name));
    if (quantities.length === 0 || showsRounding(run, id)) return [];
    const layer = {
      source: 'series' as const,
      y: quantities.map(([name]) => name).join(', '),
      looks: Object.fromEntries(quantities.map(([name, own]) => [`${run.id} ${name}`, { label: own }])),
      oscillation: isPeriodic(problem) && id === 'relative-entropy',
    };
    return {
      leads: layer.oscillation,
      card: cardOf(`series-${id}`, title, run, layer, { y: { label, log } }),
    };
  });
  return cards.sort((left, right) => Number(right.leads) - Number(left.leads)).map(({ card }) => card);
}
