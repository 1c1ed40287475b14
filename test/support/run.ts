import { withChanges } from '../../src-core/base/paths';
import { findExample } from '../../src-core/case/examples';
import { planRun } from '../../src-core/case/plan';
import { appendRows, columnOf, emptyTable } from '../../src-core/results/tables/table';
import { runPlan } from '../../src-main/solver/crew';
import { thisMachine } from '../../src-main/solver/machine';

export const example = (id, changes = {}) => withChanges(findExample(id).draft, changes);

export const plan = (draft, options = {}) =>
  planRun(
    { draft, file: options.file },
    { threads: 1, ...options },
    { ...thisMachine(), ...options.machine },
  );

/** Runs a case with the real solver and collects all that it gives. */
export async function run(draft, options = {}, onOutput = (output) => void output) {
  const planned = plan(draft, options);
  let series;
  const outcome = await runPlan(planned, {
    begin: (layout) => (series = emptyTable(layout.seriesColumns)),
    output: (output) => {
      appendRows(series, output.series);
      onOutput(output);
    },
    proceed: async () => true,
  });
  const column = (name) => [...columnOf(series, name)];
  const codes = outcome.summary.warnings.map(({ code }) => code);
  return { ...outcome, plan: planned, series, column, last: (name) => column(name).at(-1), codes };
}

/** A run with the last profile of each field. */
export async function runFlow(draft, options = { threads: 2 }) {
  let rows;
  const result = await run(draft, options, (output) => (rows = output.profiles));
  const width = rows.length / result.final.shape[0];
  const { dimensions } = draft.velocity;
  const column = { x: 1, density: 2, velocity: 3, temperature: 3 + dimensions };
  return { ...result, field: (name) => [...rows].filter((_, index) => index % width === column[name]) };
}
