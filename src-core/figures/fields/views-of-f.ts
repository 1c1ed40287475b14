/** Lines and planes of f from its picture in one cell, each beside the Maxwellian of the same density, velocity and temperature. */
import { range, sum } from '../../base/arrays';
import { InputError, quote } from '../../base/errors';
import { listOf } from '../../base/spelling';
import { markOfSpecies, type Mixture } from '../../case/species-names';
import { mergeStates, type FluidState } from '../../phase-space/maxwellian';
import { AXIS_NAMES, type VelocityGrid } from '../../phase-space/velocity-grid';
import { massesOf } from '../../physics/gases/mixture';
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

/** Its `temperature` is the variance of the velocity. */
function stateOf(grid: VelocityGrid, picture: Float32Array): FluidState {
  const moments = grid.axes.map((nodes, axis) => {
    const line = valuesIn(grid, picture, { axes: [axis], isSlice: false });
    const total = sum(line);
    const mean = sum(line.map((value, node) => value * nodes[node])) / total;
    const variance = sum(line.map((value, node) => value * (nodes[node] - mean) ** 2)) / total;
    return { density: (total * 2 * grid.halfWidths[axis]) / nodes.length, mean, variance };
  });
  return {
    density: moments[0].density,
    velocity: moments.map(({ mean }) => mean),
    temperature: sum(moments.map(({ variance }) => variance)) / moments.length,
  };
}

/** A species that is absent has no moments. */
const isPresent = ({ density, temperature }: FluidState): boolean => density > 0 && temperature > 0;

function maxwellianOf(state: FluidState, view: View, velocities: Float64Array[]): Float64Array {
  if (!isPresent(state)) return new Float64Array(velocities[0].length);
  const { density, velocity, temperature } = state;
  const gaussian = (axis: number, speed: number): number =>
    Math.exp(-((speed - velocity[axis]) ** 2) / (2 * temperature)) / Math.sqrt(2 * Math.PI * temperature);
  const atZero = view.isSlice ? othersOf(view.axes, velocity.length) : [];
  const height = atZero.reduce((total, axis) => total * gaussian(axis, 0), density);
  return velocities[0].map((_, row) =>
    view.axes.reduce((total, axis, index) => total * gaussian(axis, velocities[index][row]), height),
  );
}

/** The species at the velocity and the temperature that they would come to share. Their densities count molecules. */
function inEquilibrium(states: readonly FluidState[], masses: readonly number[]): FluidState[] {
  const present = range(states.length).filter((species) => isPresent(states[species]));
  if (states.length === 1 || present.length === 0) return [...states];
  const { density, velocity, temperature } = mergeStates(
    present.map((species) => ({ ...states[species], density: states[species].density * masses[species] })),
  );
  const energy = (density * temperature) / sum(present.map((species) => states[species].density));
  return present.map((species) => ({ ...states[species], velocity, temperature: energy / masses[species] }));
}

const added = (parts: readonly Float64Array[]): Float64Array =>
  parts[0].map((_, row) => parts.reduce((total, part) => total + part[row], 0));

/** In a mixture, `f` is that of all molecules and `maxwellian` their equilibrium. `f_1` and `maxwellian_1` are the first species' own. */
export function variablesOfView(
  grid: VelocityGrid,
  picture: Float32Array,
  view: View,
  isSi: boolean,
  gas: Mixture = {},
): Map<string, Variable> {
  const [masses, { length }] = [massesOf(gas), pictureLayout(grid.points)];
  const pictures = masses.map((_, species) => picture.subarray(species * length, (species + 1) * length));
  const [parts, states] = [
    pictures.map((own) => valuesIn(grid, own, view)),
    pictures.map((own) => stateOf(grid, own)),
  ];
  const f = added(parts);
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
    ? unitOfDimension(
        combine(dimensionOf(gas.mixture ? '1/m³' : 'kg/m³'), dimensionOf('m/s'), -symbols.length),
      )
    : undefined;
  const curveOf = (state: FluidState): Float64Array => maxwellianOf(state, view, velocities);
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
    ['maxwellian', { words: 'Maxwellian', unit, values: added(inEquilibrium(states, masses).map(curveOf)) }],
    ...(gas.mixture ?? []).flatMap((constituent, species): [string, Variable][] => {
      const [count, own] = [species + 1, { unit, qualifier: markOfSpecies(constituent, isSi) }];
      return [
        [`f_${count}`, { ...own, symbol: `f_${count}(${symbols.join(', ')})`, values: parts[species] }],
        [`maxwellian_${count}`, { ...own, words: 'Maxwellian', values: curveOf(states[species]) }],
      ];
    }),
  ]);
}
