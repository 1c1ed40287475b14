/** The user's own tables. */
import { typedName } from '../../figures/formulas/spelling';
import { withRows, type Scope, type Variable } from '../../figures/formulas/scope';
import { literal } from '../../figures/literal';
import { bandOf } from '../../figures/quantities';
import { columnOf, type Table } from '../../results/tables/table';
import type { Dataset } from '../model';
import { GONE, type Gatherer, type Sample } from './sample';

/** A table of more rows is taken for a curve. */
const MOST_MARKED = 100;

/** `column2` is the second column, whatever its name. */
function scopeOf({ units = [] }: Dataset, table: Table): Scope {
  const find = (name: string): Variable | undefined => {
    const own = table.columns.includes(name)
      ? name
      : table.columns[Number(/^column(\d+)$/.exec(name)?.[1]) - 1];
    const values = columnOf(table, own);
    const unit = units[table.columns.indexOf(own)] || undefined;
    const error = bandOf((column) => columnOf(table, column), own) ?? columnOf(table, `${own} error`);
    return values && { words: own, unit, values, error };
  };
  return { rows: table.rows, columns: table.columns, constants: [], hasUnits: true, find };
}

/** Digitised curves lie side by side, and each sees only its own two columns, as X and Y. */
function pairScope(whole: Scope, pair: string[]): Scope {
  const find = (name: string): Variable | undefined => {
    const side = pair.findIndex((own, axis) =>
      [own, 'XY'[axis], 'xy'[axis], `column${axis + 1}`].includes(name),
    );
    const variable = side < 0 ? undefined : whole.find(pair[side]);
    return variable && { ...variable, words: 'XY'[side] };
  };
  return { ...whole, columns: ['X', 'Y'], find };
}

function samplesOf(dataset: Dataset, table: Table): Sample[] {
  const { id, name, columns, curves = [] } = dataset;
  return (curves.length > 0 ? curves : [{ name: '', from: 0, to: table.rows }]).map((curve, index) => {
    const whole =
      curve.x && curve.y ? pairScope(scopeOf(dataset, table), [curve.x, curve.y]) : scopeOf(dataset, table);
    const [x, y = x] = curve.x && curve.y ? whole.columns : columns;
    const [from, to] = [curve.from, curve.to].map((row) => Math.min(row, table.rows));
    return {
      scope: {
        ...withRows(whole, Math.max(0, to - from), (values) => (values as Float64Array).subarray(from, to)),
        abscissa: x,
      },
      ...{ item: id, name, x: typedName(x), y: typedName(y), isOutside: true },
      ...(curves.length > 1 && { part: `curve ${index}`, detail: literal(curve.name) }),
      style: to - from > MOST_MARKED ? 'dashed' : 'points',
    };
  });
}

export const gatherDatasets: Gatherer = async ({ items, draw = 'lines', cut }, { data, remark }) => {
  const found = items.map(async (id) => {
    const dataset = data.project.datasets.find((each) => each.id === id);
    if (!dataset) return [void remark(GONE)];
    // The blocks of a gnuplot file are the rows of one field.
    const isField = draw !== 'lines' || Boolean(cut?.trim());
    const samples = samplesOf(
      isField ? { ...dataset, curves: [] } : dataset,
      await data.table(id, 'dataset'),
    );
    const [x, y, value = y] = dataset.columns.map(typedName);
    return samples.map((sample): Sample =>
      isField ? { ...sample, axes: [x, y ?? x], y: value ?? x } : sample,
    );
  });
  return (await Promise.all(found)).flat();
};
