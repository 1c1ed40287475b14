/** The charts that every run shows. */
import { ERROR_COLUMNS, MOMENT_ORDERS, vectorColumns } from '../analysis/columns';
import { gridOf, type ResolvedCase } from '../case/resolved';
import type { Table } from '../formats/table';
import { AXIS_NAMES } from '../velocity/grid';
import type { Figure, Line } from './figure';
import { pictureLayout } from './pictures';
import { labelOf, quantityOf } from './quantities';
import { withOscillation } from './oscillation-figure';

export interface Panel {
  id: string;
  title: string;
  axisLabel: string;
  log?: boolean;
  /** Each quantity, with its name in the legend if that is not the usual one. */
  quantities: (string | [string, string])[];
}

const PANELS: Panel[] = [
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
  return x && y && { label, x, y, band: quantityOf(series, `${name}_stderr`) };
}

export function seriesFigures(resolved: ResolvedCase, series: Table): { panel: Panel; figure: Figure }[] {
  const charts = PANELS.flatMap((panel) => {
    // Without space the two relative entropies are one.
    const quantities = panel.quantities.filter((name) => resolved.space || name !== 'H_global');
    const lines = quantities.flatMap(
      (quantity) => seriesLine(series, ...([quantity].flat() as [string])) ?? [],
    );
    const figure: Figure = {
      x: { label: 't', min: 0, max: resolved.time.end },
      y: { label: panel.axisLabel, log: panel.log },
      lines,
    };
    const leads = resolved.space !== undefined && panel.id === 'relative-entropy';
    return lines.length > 0
      ? { panel, leads, figure: leads ? withOscillation(figure, resolved, series) : figure }
      : [];
  });
  return charts.sort((left, right) => Number(right.leads) - Number(left.leads));
}

/** One plane of a cell's picture of f, inside its box. */
export function distributionFigure(
  resolved: Pick<ResolvedCase, 'velocity'>,
  picture: Float32Array,
  plane: number,
  log: boolean,
): Figure {
  const { points, halfWidths } = gridOf(resolved);
  const { planes } = pictureLayout(points);
  const { axes, offset, label } = planes[plane] ?? planes[0];
  const [x, y] = axes.map((axis) => ({
    label: `v_{${AXIS_NAMES[axis]}}`,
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
