/** The series and the fields of runs. */
import { blaming, quote } from '../../base/errors';
import { formatNumber } from '../../base/number-format';
import { valueAt } from '../../base/paths';
import { hasSurfaces, meshOf } from '../../case/resolved';
import { typicalGasConstantOf } from '../../case/units';
import { speciesColumns } from '../../diagnostics/species-fields';
import type { Layer } from '../../figures/description';
import { namingOf } from '../../figures/formulas/names';
import type { Scope, Variable } from '../../figures/formulas/scope';
import { leadingField } from '../../figures/leading-field';
import { leastSpanOf } from '../../figures/least-span';
import { pressureFrom } from '../../figures/pressure';
import { bandOf, quantityNames, quantityOf } from '../../figures/quantities';
import { withoutNoise } from '../../figures/rounding-noise';
import { frameCount, frameLength, frameNear, frameOf } from '../../results/frames';
import { columnOf, type Table } from '../../results/tables/table';
import type { ProjectRun } from '../model';
import { deviceSample } from './device-source';
import type { FigureData } from './figure-data';
import { runScope } from './run-scope';
import { eachRun, equation, numbersIn, type Gatherer, type Occasion, type Sample } from './sample';

function variableOf(
  run: ProjectRun,
  read: (name: string) => Float64Array | undefined,
  name: string,
): Variable | undefined {
  const values = read(name);
  return (
    values && { ...namingOf(name, run.case.units === 'si', run.case.gas), values, error: bandOf(read, name) }
  );
}

export const momentOf = (run: ProjectRun, time: number): string | undefined =>
  run.case.time && equation(namingOf('t', run.case.units === 'si'), time);

export const isSteadyShock = (run?: ProjectRun): boolean =>
  Boolean(run?.case.steady) && valueAt(run?.case, ['initial', 'type']) === 'shock';

/** A run that stops when it is steady may never come near its end. */
const timeRangeOf = ({ case: { time } }: ProjectRun): Variable['range'] => [
  0,
  time?.steady ? undefined : time?.end,
];

export function seriesScope(run: ProjectRun, data: FigureData, series: Table): Scope {
  const find = (name: string): Variable | undefined => {
    const variable = variableOf(run, (column) => quantityOf(series, column), name);
    if (!variable) return undefined;
    // A steady run counts its iterations in the column t, and its residual is no rate.
    if (run.case.steady && name === 't')
      return { words: 'iteration', values: variable.values, whole: true, range: [0] };
    if (run.case.steady && name === 'residual')
      return { words: 'relative change of f', values: variable.values };
    return name === 't' ? { ...variable, range: timeRangeOf(run) } : variable;
  };
  return runScope(run, data, {
    rows: series.rows,
    columns: ['t', ...quantityNames(series.columns)],
    abscissa: 't',
    find,
  });
}

export const gatherSeries: Gatherer = (layer, occasion) =>
  eachRun(layer, occasion, async (run) => {
    const series = await occasion.data.table(run.id, 'series');
    const scope = seriesScope(run, occasion.data, series);
    const inTime = (!run.case.space && speciesColumns(run.case, ['temperature']).join(', ')) || 'H';
    return series.rows > 0
      ? [{ scope, item: run.id, name: run.name, x: 't', y: run.case.steady ? 'residual' : inTime }]
      : [];
  });

/** One frame of the profiles, or with no `frame` all of them. `pressure` is here the local one. */
export function profileScope(run: ProjectRun, data: FigureData, profiles: Table, frame?: number): Scope {
  const { lengths, dimensions } = meshOf(run.case);
  const rows = frame === undefined ? profiles.rows : frameLength(profiles);
  const start = (frame ?? 0) * rows;
  const gasConstant = typicalGasConstantOf(run.case);
  const stored = withoutNoise((name) => columnOf(profiles, name)?.subarray(start, start + rows), gasConstant);
  const read = (name: string): Float64Array | undefined =>
    stored(name) ?? (name === 'pressure' ? pressureFrom(run.case, stored) : undefined);
  const find = (name: string): Variable | undefined => {
    const variable = variableOf(run, read, name);
    if (!variable || typeof variable.values === 'number') return variable;
    const [axis, values] = [['x', 'y'].indexOf(name), variable.values];
    // A steady shock may have lengthened its domain.
    if (axis >= 0)
      return { ...variable, range: [Math.min(0, values[0]), Math.max(lengths[axis], values[rows - 1])] };
    if (name === 't') return frame === undefined ? { ...variable, range: timeRangeOf(run) } : variable;
    return { ...variable, leastSpan: leastSpanOf(profiles, run.case, name) };
  };
  const columns = [...profiles.columns.filter((name) => !/_error$|^weight$/.test(name)), 'pressure'];
  return runScope(run, data, {
    rows,
    columns,
    abscissa: dimensions === 1 && frame !== undefined ? 'x' : undefined,
    find,
  });
}

/** Whether the nearest stored time is too far from the wanted one to pass for it. */
export const isMissed = (wanted: number | undefined, stored: number): boolean =>
  wanted !== undefined && Math.abs(stored - wanted) > 0.1 * Math.abs(wanted);

/** The layer's own times, or else the figure's. */
export function timesOf(
  layer: Layer,
  { time }: Occasion,
  run: ProjectRun,
  scope: Scope,
): (number | undefined)[] {
  const own = run.case.time ? blaming('times', () => numbersIn(layer.times, scope)) : [];
  return own.length > 0 ? own : [time];
}

async function profilesOf(run: ProjectRun, { data, remark }: Occasion): Promise<Table | undefined> {
  if (!run.case.space) remark(`The run ${quote(run.name)} has no space, and so no fields.`);
  const profiles = await data.table(run.id, 'profiles');
  return profiles.rows > 0 ? profiles : undefined;
}

export const gatherProfiles: Gatherer = (layer, occasion) =>
  eachRun(layer, occasion, async (run) => {
    const profiles = await profilesOf(run, occasion);
    if (!profiles) return [];
    const times = timesOf(layer, occasion, run, profileScope(run, occasion.data, profiles, 0));
    return times.map((time): Sample => {
      const frame = frameNear(profiles, time);
      const [stored] = frameOf(profiles, 't', frame);
      if (layer.times?.trim() && isMissed(time, stored))
        occasion.remark(
          `The run ${quote(run.name)} has no fields at t = ${formatNumber(time ?? 0)}. The nearest are shown.`,
        );
      const when = { part: layer.times?.trim() ? `time ${time}` : undefined, moment: momentOf(run, stored) };
      if (hasSurfaces(run.case)) return { ...deviceSample(run, occasion.data, profiles, frame), ...when };
      return {
        scope: profileScope(run, occasion.data, profiles, frame),
        item: run.id,
        name: run.name,
        ...when,
        x: 'x',
        y: leadingField(run.case),
        axes: meshOf(run.case).dimensions === 2 ? ['x', 'y'] : undefined,
        curved: Boolean(run.case.steady),
        hasTails: isSteadyShock(run),
      };
    });
  });

export const gatherHistory: Gatherer = (layer, occasion) =>
  eachRun(layer, occasion, async (run) => {
    const profiles = await profilesOf(run, occasion);
    const isPossible = run.case.time && meshOf(run.case).dimensions === 1;
    if (profiles && !isPossible)
      occasion.remark(
        `The run ${quote(run.name)} has no history in x and t: that is for runs in time along one axis.`,
      );
    if (!profiles || !isPossible || frameCount(profiles) < 2) return [];
    const scope = profileScope(run, occasion.data, profiles);
    return [{ scope, item: run.id, name: run.name, x: 'x', y: leadingField(run.case), axes: ['x', 't'] }];
  });
