/** f at chosen places and times. */
import { bisectCenter } from 'd3-array';
import { blaming, InputError, quote } from '../../base/errors';
import { formatNumber } from '../../base/number-format';
import { gridOf, hasSurfaces, meshOf } from '../../case/resolved';
import { speciesColumns } from '../../diagnostics/species-fields';
import type { Layer } from '../../figures/description';
import { distinctValues } from '../../figures/fields/grid';
import { variablesOfView, viewNamed } from '../../figures/fields/views-of-f';
import { evaluate, evaluateNumber } from '../../figures/formulas/evaluate';
import type { Scope } from '../../figures/formulas/scope';
import { weightsAt } from '../../figures/interpolation';
import { frameLength, frameNear } from '../../results/frames';
import { PlaneNodes } from '../../results/plane-nodes';
import type { ProjectRun } from '../model';
import type { Picture } from './figure-data';
import { runScope } from './run-scope';
import { isMissed, momentOf, profileScope, timesOf } from './run-sources';
import { eachRun, equation, listed, type Gatherer, type Occasion, type Sample } from './sample';

/** f there is a sum over cells. */
interface Place {
  weights: [cell: number, weight: number][];
  label?: string;
  typed?: string;
}

/** Between a boundary and the first cell's centre, f is that of the cell, and is labelled so. */
function placeOnLine(typed: string, layer: Layer, scope: Scope, order: number): Place {
  const coordinate = blaming('coordinate', () => evaluate(layer.coordinate?.trim() || 'x', scope));
  const nodes = Array.from(coordinate.values);
  if (!nodes.every((node, cell) => cell === 0 || node > nodes[cell - 1]))
    throw new InputError('coordinate', 'must grow along x, as x / lambda does.');
  const [wanted, last] = [evaluateNumber(typed, scope), nodes.length - 1];
  if (wanted < 2 * nodes[0] - nodes[1] || wanted > 2 * nodes[last] - nodes[last - 1])
    throw new InputError(
      '',
      `${quote(typed)} lies outside the gas, whose cells run from ${formatNumber(nodes[0])} to ${formatNumber(nodes[last])}.`,
    );
  const place = Math.max(nodes[0], Math.min(nodes[last], wanted));
  return {
    weights: weightsAt(nodes, place, order),
    label: equation({ ...coordinate, words: coordinate.symbol ? '' : coordinate.words }, place),
  };
}

function placeOfCell(cell: number, scope: Scope, dimensions: number): Place {
  const parts = ['x', 'y'].slice(0, dimensions).map((name) => evaluate(name, scope));
  return { weights: [[cell, 1]], label: parts.map((part) => equation(part, part.values[cell])).join(', ') };
}

function pointIn(typed: string, scope: Scope): number[] {
  const point = typed.split(';').map((part) => evaluateNumber(part, scope));
  if (point.length !== 2) throw new InputError('', `${quote(typed)} needs x and y, as in 0.5; 0.25.`);
  return point;
}

function placeInDevice(typed: string, scope: Scope, nodes: PlaneNodes): Place {
  const point = pointIn(typed, scope);
  const weights = nodes.weightsAt(point);
  if (weights.length === 0)
    throw new InputError(
      '',
      `${quote(typed)} lies in an obstacle or outside the domain. Choose a point in the gas.`,
    );
  return {
    weights,
    label: ['x', 'y'].map((name, axis) => equation(evaluate(name, scope), point[axis])).join(', '),
  };
}

function placeOnPlane(typed: string, scope: Scope): Place {
  const wanted = pointIn(typed, scope);
  const axes = ['x', 'y'].map((name) => distinctValues(evaluate(name, scope).values));
  const [column, row] = axes.map((points, axis) => bisectCenter(points, wanted[axis]));
  return placeOfCell(column * axes[1].length + row, scope, 2);
}

async function placesOf(
  layer: Layer,
  run: ProjectRun,
  { data, cell }: Occasion,
  time?: number,
): Promise<Place[]> {
  const { dimensions, lengths } = meshOf(run.case);
  if (dimensions === 0) return [{ weights: [[0, 1]] }];
  const profiles = await data.table(run.id, 'profiles');
  if (profiles.rows === 0) return [];
  // A perfect vacuum looks like a solid in f, and would put the pictures out of step with the rows.
  if (hasSurfaces(run.case) && !(await data.picture(run.id, frameLength(profiles) - 1))?.picture.length)
    return [];
  const scope = profileScope(run, data, profiles, frameNear(profiles, time));
  return blaming('places', () => {
    const typed = listed(layer.places);
    if (hasSurfaces(run.case)) {
      const nodes = new PlaneNodes(run.case, profiles);
      if (typed.length > 0)
        return typed.map((text) => ({ ...placeInDevice(text, scope, nodes), typed: text }));
      const row = cell ?? nodes.rowNear(lengths.map((length) => length / 2));
      return [placeOfCell(Math.min(row, scope.rows - 1), scope, dimensions)];
    }
    // A steady run's nodes are of a high order; a cubic through finite volumes would overshoot at a front.
    const order = run.case.steady ? 4 : 2;
    const middle = '(first(x) + last(x)) / 2';
    if (typed.length > 0)
      return typed.map((text) => ({
        ...(dimensions === 1 ? placeOnLine(text, layer, scope, order) : placeOnPlane(text, scope)),
        typed: text,
      }));
    if (cell !== undefined) return [placeOfCell(Math.min(cell, scope.rows - 1), scope, dimensions)];
    return [
      dimensions === 1
        ? placeOnLine(middle, { ...layer, coordinate: 'x' }, scope, order)
        : placeOnPlane(`${middle}; mean(y)`, scope),
    ];
  });
}

async function pictureAt(
  { weights }: Place,
  run: ProjectRun,
  { data }: Occasion,
  time?: number,
): Promise<Picture | undefined> {
  const first = await data.picture(run.id, weights[0][0], time);
  if (!first?.picture.length || weights.length === 1) return first?.picture.length ? first : undefined;
  const picture = new Float32Array(first.picture.length);
  for (const [cell, weight] of weights)
    (await data.picture(run.id, cell, first.time))?.picture.forEach(
      (value, point) => (picture[point] += weight * value),
    );
  return { time: first.time, picture };
}

export const gatherDistribution: Gatherer = (layer, occasion) =>
  eachRun(layer, occasion, async (run) => {
    const [grid, { data }] = [gridOf(run.case), occasion];
    const view = viewNamed(layer.view ?? 'vx', grid.dimensions);
    const bare = runScope(run, data, { rows: 1, columns: [], find: () => undefined });
    const samples: Sample[] = [];
    for (const time of timesOf(layer, occasion, run, bare)) {
      for (const place of await placesOf(layer, run, occasion, time)) {
        const found = await pictureAt(place, run, occasion, time);
        if (!found) continue;
        if (layer.times?.trim() && isMissed(time, found.time))
          occasion.remark(
            `The run ${quote(run.name)} has not kept f at t = ${formatNumber(time ?? 0)}. The nearest is shown.`,
          );
        const variables = variablesOfView(grid, found.picture, view, run.case.units === 'si', run.case.gas);
        const columns = [...variables.keys()];
        const isLine = view.axes.length === 1;
        const rows = view.axes.reduce((count, axis) => count * grid.points[axis], 1);
        samples.push({
          scope: runScope(run, data, {
            rows,
            columns,
            abscissa: isLine ? columns[0] : undefined,
            find: (name) => variables.get(name),
          }),
          item: run.id,
          name: run.name,
          part: [layer.times?.trim() && `time ${time}`, place.typed].filter(Boolean).join(' '),
          detail: place.label,
          moment: momentOf(run, found.time),
          x: columns[0],
          y: isLine ? speciesColumns(run.case, ['f']).join(', ') || 'f, maxwellian' : 'f',
          axes: isLine ? undefined : [columns[0], columns[1]],
          curved: true,
          hasTails: true,
        });
      }
    }
    return samples;
  });
