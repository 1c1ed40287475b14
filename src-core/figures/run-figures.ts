/** The charts that every run shows. */
import { problemOf } from '../case/assembly';
import { gridOf, type ResolvedCase } from '../case/resolved';
import { withUnit } from '../case/units';
import { labelOf } from '../diagnostics/catalogue';
import { ERROR_COLUMNS, MOMENT_ORDERS, vectorColumns } from '../diagnostics/columns';
import { AXIS_NAMES } from '../phase-space/velocity-grid';
import { isImpermeable, SIDES } from '../physics/boundaries/boundary';
import { isHomogeneous, isIsolated, isPeriodic, type Problem } from '../physics/problem';
import { pictureLayout } from '../results/pictures';
import type { Table } from '../results/tables/table';
import type { Figure, Line } from './figure';
import { withOscillation } from './oscillation-figure';
import { bandOf, quantityOf, timeLabelOf } from './quantities';

export interface Panel {
  id: string;
  title: string;
  axisLabel: string;
  log?: boolean;
  /** Each quantity, with its name in the legend if that is not the usual one. */
  quantities: (string | [string, string])[];
}

const atWalls = (name: string): [string, string][] => SIDES.map((side) => [`wall_${side}_${name}`, side]);

const PANELS: Panel[] = [
  {
    id: 'residual',
    title: 'Residual',
    axisLabel: 'relative rate of change',
    log: true,
    quantities: ['residual'],
  },
  {
    id: 'wall-stress',
    title: 'Shear stress at the walls',
    axisLabel: 'P_{xy}',
    quantities: atWalls('stress_xy'),
  },
  {
    id: 'wall-heat',
    title: 'Heat flux at the walls',
    axisLabel: 'q_{x}',
    quantities: atWalls('heat_flux_x'),
  },
  {
    id: 'flow-rates',
    title: 'Reduced flow rates',
    axisLabel: 'flow rate',
    quantities: [
      ['reduced_mass_flow', 'mass'],
      ['reduced_heat_flow', 'heat'],
    ],
  },
  {
    id: 'thickness',
    title: 'Thickness of the shock',
    axisLabel: 'thickness',
    quantities: ['shock_thickness'],
  },
  { id: 'entropy', title: 'Entropy', axisLabel: 'H = ∫ f log f', quantities: ['H'] },
  {
    id: 'temperature',
    title: 'Temperature components',
    axisLabel: 'temperature',
    quantities: [...vectorColumns('temperature', 3), ['temperature', 'T']],
  },
  {
    id: 'relative-entropy',
    title: 'Distance from equilibrium',
    axisLabel: 'relative entropy',
    log: true,
    quantities: ['H_local', 'H_global'],
  },
  { id: 'wave', title: 'Density wave', axisLabel: 'amplitude of cos(2πx/L)', quantities: ['density_mode'] },
  {
    id: 'moments',
    title: 'High moments',
    axisLabel: 'M_{k}(t) / M_{k}(0)',
    quantities: MOMENT_ORDERS.map((order) => [`moment_${order}_ratio`, `k = ${order}`]),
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

export function seriesLine(series: Table, name: string, label = labelOf(name)): Line | undefined {
  const [x, y] = [quantityOf(series, 't'), quantityOf(series, name)];
  return x && y && { label, x, y, band: bandOf((column) => quantityOf(series, column), name) };
}

/** Without space the two relative entropies are one, and what crosses a boundary is no drift. */
function isShown(problem: Problem, name: string): boolean {
  const { boundaries } = problem;
  if (name === 'H_global') return !isHomogeneous(problem);
  if (name === 'mass_drift') return boundaries.every(isImpermeable);
  return !name.endsWith('_drift') || isIsolated(problem);
}

export function seriesFigures(resolved: ResolvedCase, series: Table): { panel: Panel; figure: Figure }[] {
  // A run that stops when it is steady may never come near its end.
  const x = {
    label: timeLabelOf(resolved),
    whole: Boolean(resolved.steady),
    min: 0,
    max: resolved.time?.steady ? undefined : resolved.time?.end,
  };
  const problem = problemOf(resolved);
  const charts = PANELS.flatMap((panel) => {
    const quantities = panel.quantities
      .map((quantity) => [quantity].flat() as [string, string?])
      .filter(([name]) => isShown(problem, name));
    const lines = quantities.flatMap((quantity) => seriesLine(series, ...quantity) ?? []);
    if (lines.length === 0) return [];
    const figure: Figure = {
      x,
      y: {
        label:
          resolved.steady && panel.id === 'residual'
            ? 'relative change of f'
            : withUnit(panel.axisLabel, quantities[0][0], resolved),
        log: panel.log,
      },
      lines,
    };
    const leads = isPeriodic(problem) && panel.id === 'relative-entropy';
    return { panel, leads, figure: leads ? withOscillation(figure, resolved, series) : figure };
  });
  return charts.sort((left, right) => Number(right.leads) - Number(left.leads));
}

/** One plane of a cell's picture of f, inside its box. */
export function distributionFigure(
  resolved: Pick<ResolvedCase, 'velocity' | 'units'>,
  picture: Float32Array,
  plane: number,
  log: boolean,
): Figure {
  const { points, halfWidths } = gridOf(resolved);
  const { planes } = pictureLayout(points);
  const { axes, offset, label } = planes[plane] ?? planes[0];
  const [x, y] = axes.map((axis) => ({
    label: withUnit(`v_{${AXIS_NAMES[axis]}}`, 'velocity', resolved),
    min: -halfWidths[axis],
    max: halfWidths[axis],
  }));
  const shape = [points[axes[0]], points[axes[1]]] as const;
  const values = picture.subarray(offset, offset + shape[0] * shape[1]);
  return {
    x,
    y,
    lines: [],
    square: true,
    heatmap: { label: label.replace(/v([xyz])/, 'v_{$1}'), values, shape, log },
  };
}
