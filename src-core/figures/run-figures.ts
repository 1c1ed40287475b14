/** Charts straight from results, for previews and for the paper's report. */
import { gridOf, type ResolvedCase } from '../case/resolved';
import { withUnit } from '../case/units';
import { labelOf } from '../diagnostics/catalogue';
import { AXIS_NAMES } from '../phase-space/velocity-grid';
import { pictureLayout } from '../results/pictures';
import type { Table } from '../results/tables/table';
import type { Figure, Line } from './figure';
import { bandOf, quantityOf } from './quantities';

export function seriesLine(series: Table, name: string, label = labelOf(name)): Line | undefined {
  const [x, y] = [quantityOf(series, 't'), quantityOf(series, name)];
  return x && y && { label, x, y, band: bandOf((column) => quantityOf(series, column), name) };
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
    label: withUnit(`$v_${AXIS_NAMES[axis]}$`, 'velocity', resolved),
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
