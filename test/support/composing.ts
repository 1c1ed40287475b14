import { composeFigure } from '../../src-core/project/figures/compose';
import { dataAtHand } from '../../src-core/project/figures/figure-data';
import { EMPTY_PROJECT } from '../../src-core/project/model';
import { emptyTable } from '../../src-core/results/tables/table';

export function tableOf(columns) {
  const storage = Object.values(columns).map((values) => Float64Array.from(values));
  return { columns: Object.keys(columns), rows: storage[0].length, storage };
}

/** `runs` have an id and a case, and any parts of a result. `more` has other parts of the project, and `blobs`. */
export function dataOf(runs, { blobs = new Map(), ...more } = {}) {
  const nothing = { series: emptyTable([]), profiles: emptyTable([]), snapshots: [] };
  const project = {
    ...EMPTY_PROJECT,
    runs: runs.map(({ id, case: own }) => ({ id, name: id, case: own })),
    ...more,
  };
  return dataAtHand(project, (id) => ({ ...nothing, ...runs.find((run) => run.id === id) }), blobs);
}

/** One panel, with the messages of its layers. */
export async function composeLayers(data, layers, panel = {}, rest = {}) {
  const own = layers.map((layer, index) => ({
    id: `layer-${index}`,
    items: data.project.runs.map(({ id }) => id),
    ...layer,
  }));
  const { sheet, reports, remarks } = await composeFigure(
    { panels: [{ ...panel, layers: own }], ...rest },
    data,
  );
  const problems = [...reports.values()].flatMap((report) =>
    report.problems.map(({ key, message }) => `${key}: ${message}`),
  );
  return { ...sheet.panels[0], problems, remarks };
}
