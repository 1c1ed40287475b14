/** Lines and planes of f from its picture in one cell, each beside the Maxwellian of the same density, velocity and temperature. */
import { range, sum } from '../../base/arrays';
import { InputError, quote } from '../../base/errors';
import { listOf } from '../../base/spelling';
import { AXIS_NAMES, type VelocityGrid } from '../../phase-space/velocity-grid';
import { MIDDLE_WEIGHTS, pictureLayout } from '../../results/pictures';
import { combine, dimensionOf, unitOfDimension } from '../formulas/dimensions';
import type { Variable } from '../formulas/scope';

export interface View {
  id: string;
  /** For a list to choose from. */
  label: string;
  axes: number[];
  /** Through zero along the other axes, in place of the integral over them. */
  isSlice: boolean;
}

const nameOf = (axis: number): string => `v${AXIS_NAMES[axis]}`;
const othersOf = (axes: number[], dimensions: number): number[] =>
  range(dimensions).filter((axis) => !axes.includes(axis));

export function viewsOf(dimensions: number): View[] {
  const planes =
    dimensions === 2
      ? [[0, 1]]
      : [
          [0, 1],
          [0, 2],
          [1, 2],
        ];
  return [range(dimensions).map((axis) => [axis]), planes].flatMap((group) =>
    [false, true].flatMap((isSlice) =>
      group.flatMap((axes) => {
        const [own, others] = [axes, othersOf(axes, dimensions)].map((list) => list.map(nameOf));
        if (isSlice && others.length === 0) return [];
        const integral = others.length > 0 ? `∫ f d${others.join(' d')}` : `f(${own.join(', ')})`;
        const label = isSlice ? `f at ${others.join(' = ')} = 0` : integral;
        return { id: [...own, ...(isSlice ? ['slice'] : [])].join('-'), label, axes, isSlice };
      }),
    ),
  );
}

export function viewNamed(id: string, dimensions: number): View {
  const views = viewsOf(dimensions);
  const view = views.find((each) => each.id === id);
  if (!view)
    throw new InputError(
      'view',
      `${quote(id)} is no view of this f. Choose ${listOf(views.map((each) => each.id))}.`,
    );
  return view;
}

function valuesIn(
  { points, halfWidths }: VelocityGrid,
  picture: Float32Array,
  { axes, isSlice }: Pick<View, 'axes' | 'isSlice'>,
): Float64Array {
  const { planes } = pictureLayout(points);
  const plane =
    planes.find(
      (each) =>
        each.kind === (isSlice ? 'slice' : 'marginal') && axes.every((axis) => each.axes.includes(axis)),
    ) ?? planes[0];
  const [rows, columns] = plane.axes.map((axis) => points[axis]);
  const values = Float64Array.from(picture.subarray(plane.offset, plane.offset + rows * columns));
  if (axes.length === 2) return values;
  const isFirst = plane.axes[0] === axes[0];
  const other = plane.axes[isFirst ? 1 : 0];
  const size = points[other];
  const weights = isSlice ? MIDDLE_WEIGHTS : new Array<number>(size).fill((2 * halfWidths[other]) / size);
  return Float64Array.from(range(points[axes[0]]), (own) =>
    sum(
      weights.map((weight, step) => {
        const across = step + (isSlice ? size / 2 - 2 : 0);
        return weight * values[isFirst ? own * columns + across : across * columns + own];
      }),
    ),
  );
}

function maxwellianOf(
  grid: VelocityGrid,
  picture: Float32Array,
  view: View,
  velocities: Float64Array[],
): Float64Array {
  const moments = grid.axes.map((nodes, axis) => {
    const line = valuesIn(grid, picture, { axes: [axis], isSlice: false });
    const total = sum(line);
    const mean = sum(line.map((value, node) => value * nodes[node])) / total;
    const variance = sum(line.map((value, node) => value * (nodes[node] - mean) ** 2)) / total;
    return { density: (total * 2 * grid.halfWidths[axis]) / nodes.length, mean, variance };
  });
  const temperature = sum(moments.map(({ variance }) => variance)) / moments.length;
  const gaussian = (axis: number, speed: number): number =>
    Math.exp(-((speed - moments[axis].mean) ** 2) / (2 * temperature)) / Math.sqrt(2 * Math.PI * temperature);
  const atZero = view.isSlice ? othersOf(view.axes, moments.length) : [];
  const height = atZero.reduce((total, axis) => total * gaussian(axis, 0), moments[0].density);
  return velocities[0].map((_, row) =>
    view.axes.reduce((total, axis, index) => total * gaussian(axis, velocities[index][row]), height),
  );
}

export function variablesOfView(
  grid: VelocityGrid,
  picture: Float32Array,
  view: View,
  isSi: boolean,
): Map<string, Variable> {
  const f = valuesIn(grid, picture, view);
  const inner = grid.points[view.axes[view.axes.length - 1]];
  const velocities = view.axes.map((axis, index) =>
    f.map(
      (_, row) => grid.axes[axis][index === view.axes.length - 1 ? row % inner : Math.floor(row / inner)],
    ),
  );
  const symbols = (view.isSlice ? range(grid.dimensions) : view.axes).map((axis) =>
    view.axes.includes(axis) ? `v_${AXIS_NAMES[axis]}` : '0',
  );
  const unit = isSi
    ? unitOfDimension(combine(dimensionOf('kg/m³'), dimensionOf('m/s'), -symbols.length))
    : undefined;
  return new Map<string, Variable>([
    ...view.axes.map((axis, index): [string, Variable] => [
      nameOf(axis),
      {
        words: '',
        symbol: `v_${AXIS_NAMES[axis]}`,
        unit: isSi ? 'm/s' : undefined,
        values: velocities[index],
        range: [-grid.halfWidths[axis], grid.halfWidths[axis]],
      },
    ]),
    ['f', { symbol: `f(${symbols.join(', ')})`, unit, values: f }],
    ['maxwellian', { words: 'Maxwellian', unit, values: maxwellianOf(grid, picture, view, velocities) }],
  ]);
}
