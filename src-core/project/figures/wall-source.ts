/** Values along the walls and around the obstacles of a flow in two dimensions. */
import { groups } from 'd3-array';
import { range } from '../../base/arrays';
import { blaming, InputError, quote } from '../../base/errors';
import { remembered } from '../../base/memo';
import { formatNumber } from '../../base/number-format';
import { listOf } from '../../base/spelling';
import { givenSurfacesOf, type GivenSurface } from '../../case/domain';
import { hasSurfaces } from '../../case/resolved';
import { typicalGasConstantOf } from '../../case/units';
import { namingOf } from '../../figures/formulas/names';
import type { Variable } from '../../figures/formulas/scope';
import { withoutNoise } from '../../figures/rounding-noise';
import { PLANE_SIDES } from '../../physics/boundaries/boundary';
import { columnOf, type Table } from '../../results/tables/table';
import type { ProjectRun } from '../model';
import { runScope } from './run-scope';
import { isMissed, momentOf, timesOf } from './run-sources';
import { eachRun, listed, type Gatherer, type Sample } from './sample';

interface WallNode {
  row: number;
  /** Such as "top" or "obstacle_1". */
  wall: string;
  point: number[];
  /** The axis along its face, the distance s, and whether that grows (1) or falls (-1) along the axis. */
  axis: number;
  distance: number;
  sense: number;
}

/** Along a side, s is x or y. Around an obstacle it runs clockwise from the lower left corner. */
function nodesOf(walls: Table, surfaces: readonly GivenSurface[]): WallNode[] {
  return range(walls.rows).map((row) => {
    const [side, obstacle, x, y, ...normal] = ['side', 'obstacle', 'x', 'y', 'normal_x', 'normal_y'].map(
      (name) => columnOf(walls, name)?.[row] ?? 0,
    );
    const [wall, axis] = [PLANE_SIDES[side - 1] ?? `obstacle_${obstacle}`, normal[0] === 0 ? 0 : 1];
    const node = { row, wall, point: [x, y], axis };
    const spans = obstacle > 0 && surfaces.find(({ name }) => name === wall)?.spans;
    if (!spans) return { ...node, distance: node.point[axis], sense: 1 };
    const [[left, right], [bottom, top]] = spans;
    const onward = x - left + y - bottom;
    const sense = normal[0] < 0 || normal[1] > 0 ? 1 : -1;
    return { ...node, sense, distance: sense > 0 ? onward : 2 * (right - left + top - bottom) - onward };
  });
}

/** Values jump at a corner, and wherever another surface begins or stands on the wall. */
function areApart(before: WallNode, after: WallNode, surfaces: readonly GivenSurface[]): boolean {
  const { axis, point, sense } = before;
  const [level, ends] = [point[1 - axis], [point[axis], after.point[axis]]];
  return (
    axis !== after.axis ||
    sense !== after.sense ||
    surfaces.some(({ spans }) => {
      const [from, to] = spans[1 - axis];
      const slack = 1e-9 * level;
      return (
        from - slack <= level &&
        level <= to + slack &&
        spans[axis].some((edge) => (edge - ends[0]) * (edge - ends[1]) < 0)
      );
    })
  );
}

/** The columns that are worth plotting against the distance. */
export const wallFields = (columns: readonly string[]): string[] =>
  columns
    .filter((name) => !/^(side|obstacle|[xy]|normal_.|length)$/.test(name))
    .flatMap((name) => (name === 'pressure' ? [name, 'shear'] : name));

export const leadingWallField = ({ case: resolved }: ProjectRun): string =>
  resolved.space?.gradient ? 'traction_z' : 'pressure';

export const gatherWalls: Gatherer = (layer, occasion) =>
  eachRun(layer, occasion, async (run) => {
    const { data, remark } = occasion;
    const walls = await data.table(run.id, 'walls');
    if (walls.rows === 0) {
      if (!hasSurfaces(run.case) || data.summary(run.id))
        remark(
          `The run ${quote(run.name)} has no values along walls: those are for walls in two dimensions.`,
        );
      return [];
    }
    // Only the last output has them, whatever time the fields show.
    const last = columnOf(await data.table(run.id, 'series'), 't')?.at(-1) ?? 0;
    const bare = runScope(run, data, { rows: 1, columns: [], find: () => undefined });
    if (run.case.time && timesOf(layer, occasion, run, bare).some((time) => isMissed(time, last)))
      remark(
        `The run ${quote(run.name)} keeps values along walls only at its last time. Those at t = ${formatNumber(last)} are shown.`,
      );
    const moment = momentOf(run, last);
    const read = remembered(
      withoutNoise((name) => columnOf(walls, name), typicalGasConstantOf(run.case)),
      Infinity,
    );
    const surfaces = givenSurfacesOf(run.case);
    const all = groups(nodesOf(walls, surfaces), ({ wall }) => wall);
    const [names, wanted] = [all.map(([wall]) => wall), blaming('places', () => listed(layer.places))];
    const unknown = wanted.find((name) => !names.includes(name));
    if (unknown !== undefined)
      throw new InputError(
        'places',
        `${quote(unknown)} is no wall of this run. Choose from ${listOf(names, 'and')}.`,
      );
    const chosen = all.filter(([wall]) => wanted.length === 0 || wanted.includes(wall));
    const abscissas = new Set(
      chosen.map(([wall, [{ axis }]]) => (wall.startsWith('obstacle') ? 's' : 'xy'[axis])),
    );
    const abscissa = abscissas.size === 1 ? [...abscissas][0] : 's';
    return chosen.map(([wall, nodes]): Sample => {
      // A row without values breaks the line.
      const rows = nodes
        .sort((left, right) => left.distance - right.distance)
        .flatMap((node, index) =>
          index > 0 && areApart(nodes[index - 1], node, surfaces) ? [undefined, node] : [node],
        );
      const columns = ['s', 'x', 'y', ...wallFields(walls.columns), 'normal_x', 'normal_y'];
      const valueAt = (name: string, { row, axis, distance, sense }: WallNode): number => {
        if (name === 's') return distance;
        const stored = read(
          name === 'shear' ? `traction_${'xy'[axis]}` : name === 'weight' ? 'length' : name,
        );
        return (name === 'shear' ? sense : 1) * (stored?.[row] ?? NaN);
      };
      const find = (name: string): Variable | undefined =>
        columns.includes(name) || name === 'weight'
          ? {
              ...namingOf(name, run.case.units === 'si', run.case.gas),
              values: Float64Array.from(rows, (node) => (node ? valueAt(name, node) : NaN)),
            }
          : undefined;
      return {
        scope: { ...runScope(run, data, { rows: rows.length, columns, abscissa, find }), isWeighted: true },
        item: run.id,
        name: run.name,
        part: wall,
        moment,
        detail: wall.startsWith('obstacle') ? wall.replace('_', ' ') : `${wall} wall`,
        x: abscissa,
        y: leadingWallField(run),
        curved: true,
      };
    });
  });
