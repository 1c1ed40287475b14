/** The results of runs, with a row for each run. */
import { range } from '../../base/arrays';
import { InputError, quote } from '../../base/errors';
import { orFault } from '../../base/or-fault';
import { valueAt } from '../../base/paths';
import { PUBLISHED } from '../../case/examples';
import { NUMERICAL_KEYS } from '../../case/numerical-keys';
import { sharedMixtureOf } from '../../case/species-names';
import type { Layer } from '../../figures/description';
import { CASE_ALIASES, caseValuesOf, findCaseValue, keyNaming } from '../../figures/formulas/case-values';
import { evaluate } from '../../figures/formulas/evaluate';
import { namingOf } from '../../figures/formulas/names';
import { someRows, valuesOf, type Scope, type Variable } from '../../figures/formulas/scope';
import { literal } from '../../figures/literal';
import type { Cell, TextTable } from '../../results/tables/text-table';
import type { ProjectRun, Study } from '../model';
import { cellOf, variedKeys } from '../studies/outcomes';
import { leadingOutcome, tellingOutcomes } from '../studies/reading';
import { differingSettings } from '../studies/settings-table';
import type { FigureData } from './figure-data';
import { equation, GONE, runsOf, type Gatherer, type Occasion, type Sample } from './sample';

/** Some runs, and for each key in which they differ, its value in each. */
interface Family {
  item: string;
  name: string;
  runs: ProjectRun[];
  keys: Map<string, Cell[]>;
}

function familyOfStudy({ id, name, points }: Study, runs: ProjectRun[]): Family {
  const valueIn = (run: ProjectRun, key: string): Cell =>
    cellOf(points.find(({ runId }) => runId === run.id)?.changes[key] ?? valueAt(run.case, key.split('.')));
  return {
    item: id,
    name,
    runs,
    keys: new Map(variedKeys(points).map((key) => [key, runs.map((run) => valueIn(run, key))])),
  };
}

/** The settings that the program chose follow from the others, so they count only where nothing else differs. */
function familyOfRuns(runs: ProjectRun[]): Family {
  const { columns, rows } = differingSettings(runs.map((run) => run.case));
  const chosen = (key: string): boolean =>
    /^(velocity|time|steady)\./.test(key) || Object.values(NUMERICAL_KEYS).flat().includes(key);
  const keys = columns.every(chosen) ? columns : columns.filter((key) => !chosen(key));
  return {
    item: 'runs',
    name: 'the runs',
    runs,
    keys: new Map(keys.map((key) => [key, rows.map((row) => row[columns.indexOf(key)])])),
  };
}

const BOOKKEEPING = ['seconds', 'steps', 'iterations', 'warnings'];

const isNumeric = (cells: Cell[]): boolean => cells.every((cell) => typeof cell === 'number');

/** Values that are no numbers are counted from 1, and listed in the name. */
function keyVariable({ runs }: Family, key: string, cells: Cell[]): Variable {
  const naming = keyNaming(runs[0].case, key);
  if (isNumeric(cells)) return { ...naming, values: cells as number[] };
  const kinds = [...new Set(cells)];
  const words = `${naming.words} (${kinds.map((kind, index) => `${index + 1}: ${kind ?? 'default'}`).join(', ')})`;
  return { words, values: cells.map((cell) => kinds.indexOf(cell) + 1), whole: true };
}

function agree(left: Variable, right: Variable, rows: number): boolean {
  const [own, other] = [valuesOf(left, rows), valuesOf(right, rows)];
  return (
    left.words === right.words &&
    range(rows).every((row) => Math.abs(own[row] - other[row]) <= 1e-9 * Math.abs(own[row]))
  );
}

function scopeOf(family: Family, table: TextTable, data: FigureData): Scope {
  const { runs, keys } = family;
  const isSi = runs.every((run) => run.case.units === 'si');
  const cases = runs.map((run) => caseValuesOf(run.case, data.summary(run.id)));
  const column = (name: string, missing: number): number[] | undefined => {
    const index = table.columns.indexOf(name);
    return index < 0
      ? undefined
      : table.rows.map((row) => (typeof row[index] === 'number' ? row[index] : missing));
  };
  const ofCases = (name: string): Variable | undefined => {
    const found = cases.map((values) => findCaseValue(values, name));
    const first = found.find(Boolean);
    return first && { ...first, values: found.map((each) => each?.values ?? NaN) };
  };
  const find = (name: string): Variable | undefined => {
    const [cells, values] = [keys.get(name), column(name, NaN)];
    if (cells) return keyVariable(family, name, cells);
    const error = column(`${name}_error`, 0) ?? column(`${name}_stderr`, 0);
    const isOwn = values && !['kn', 'delta'].includes(name) && !CASE_ALIASES.has(name);
    if (isOwn)
      return { ...namingOf(name, isSi, sharedMixtureOf(runs.map((run) => run.case))), values, error };
    const short = [...keys.keys()].filter((key) => key.endsWith(`.${name}`));
    const [typed, derived] = [short.length === 1 ? find(short[0]) : undefined, ofCases(name)];
    // The value as it was typed is free of rounding.
    return typed && (!derived || agree(typed, derived, runs.length)) ? typed : derived;
  };
  const outcomes = tellingOutcomes(table, []).filter((name) => !name.endsWith('_stderr'));
  const columns = [
    ...outcomes.filter((name) => !BOOKKEEPING.includes(name)),
    ...keys.keys(),
    ...BOOKKEEPING.filter((name) => outcomes.includes(name)),
  ];
  const constants = [...cases[0].keys()].filter((name) => !columns.includes(name));
  return { rows: runs.length, columns, constants, hasUnits: isSi, find };
}

const countOf = (...columns: ArrayLike<Cell>[]): number =>
  new Set(range(columns[0].length).map((row) => JSON.stringify(columns.map((cells) => cells[row])))).size;

/** The key that x follows: the one of which it is a function, or else the one that changes it with the most values. */
function leadingKeyOf({ keys }: Family, x: ArrayLike<number>): string | undefined {
  const all = [...keys].sort(([, left], [, right]) => countOf(right) - countOf(left));
  const movesX = ([key]: [string, Cell[]]): boolean => {
    const rest = all.flatMap(([other, cells]) => (other === key ? [] : [cells]));
    return rest.length === 0 || countOf(x, ...rest) > countOf(...rest);
  };
  return (all.find(([, cells]) => countOf(cells, x) === countOf(cells)) ?? all.find(movesX) ?? all[0])?.[0];
}

/** The first key that holds numbers, by its last word where that means the same. */
function usualAbscissa({ keys }: Family, scope: Scope): string {
  const [key] = [...keys].find(([, each]) => isNumeric(each)) ?? [...keys][0] ?? [];
  if (key === undefined) return scope.find('kn') ? 'kn' : 'seconds';
  const short = key.slice(key.lastIndexOf('.') + 1);
  const [own, other] = [key, short].map((name) => scope.find(name));
  return own && other && agree(own, other, scope.rows) ? short : key;
}

function publishedSample({ runs: [run] }: Family, layer: Layer, { x, y, scope }: Sample): Sample[] {
  const published = PUBLISHED.get(run.case.name);
  const [across, up] = [layer.x?.trim() || x, layer.y?.trim() || y];
  if (
    !layer.published ||
    published?.outcome !== up ||
    !published.across.some((key) => `.${key}`.endsWith(`.${across}`))
  )
    return [];
  const find = (name: string): Variable | undefined =>
    [across, up].includes(name)
      ? { ...scope.find(name), values: name === up ? published.y : published.x, error: undefined }
      : undefined;
  const own = { ...scope, rows: published.x.length, find };
  return [{ scope: own, item: 'published', name: published.label, x, y, style: 'points', isOutside: true }];
}

/** A line for each combination of the keys that vary apart from x. */
async function samplesOf(family: Family, layer: Layer, { data }: Occasion): Promise<Sample[]> {
  const { runs, keys, item, name } = family;
  if (runs.length === 0) return [];
  const table = await data.outcomes(runs.map(({ id }) => id));
  const scope = scopeOf(family, table, data);
  const x = usualAbscissa(family, scope);
  const whole: Sample = { scope, item, name, x, y: leadingOutcome(table), style: 'line-points' };
  const across = orFault(() => evaluate(layer.x?.trim() || x, scope));
  if (across instanceof InputError) return [whole];
  const rounded = Array.from(across.values, (value) => Number(value.toPrecision(10)));
  const leading = keys.get(leadingKeyOf(family, rounded) ?? '') ?? [];
  const others = [...keys].filter(([, cells]) => countOf(leading, cells) > countOf(leading));
  const groups = new Map<string, number[]>();
  for (const row of range(runs.length)) {
    const part = others.map(([, cells]) => cells[row]).join(' ');
    groups.set(part, [...(groups.get(part) ?? []), row]);
  }
  const detailOf = (row: number): string =>
    others
      .map(([key, { [row]: cell }]) =>
        typeof cell === 'number' ? equation(keyNaming(runs[0].case, key), cell, 4) : literal(cell ?? ''),
      )
      .filter(Boolean)
      .join(', ');
  const own = [...groups].map(([part, rows]) => {
    const sorted = rows.sort((left, right) => across.values[left] - across.values[right]);
    return {
      ...whole,
      scope: { ...someRows(scope, sorted), abscissa: layer.x?.trim() || x },
      part: part || undefined,
      detail: detailOf(rows[0]) || undefined,
    };
  });
  return [...own, ...publishedSample(family, layer, whole)];
}

export const gatherResults: Gatherer = async (layer, occasion) => {
  const { project, summary } = occasion.data;
  const finished = (items: string[]): ProjectRun[] => {
    const all = runsOf({ items }, project);
    if (all.includes(undefined)) occasion.remark(GONE);
    for (const run of all)
      if (run && summary(run.id) && summary(run.id)?.status !== 'completed')
        occasion.remark(`The run ${quote(run.name)} did not complete, so it has no point.`);
    return all.filter(
      (run): run is ProjectRun => run !== undefined && summary(run.id)?.status === 'completed',
    );
  };
  const studies = layer.items.flatMap((id) => project.studies.find((study) => study.id === id) ?? []);
  const loose = layer.items.filter((id) => !studies.some((study) => study.id === id));
  const families = [
    ...studies.map((study) => familyOfStudy(study, finished([study.id]))),
    ...(loose.length > 0 ? [familyOfRuns(finished(loose))] : []),
  ];
  const found = await Promise.all(families.map((family) => samplesOf(family, layer, occasion)));
  return found.flatMap((samples) => (samples.length > 0 ? samples : [undefined]));
};
