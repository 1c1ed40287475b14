import { withChanges } from '../../src-core/base/paths';
import { findExample } from '../../src-core/case/examples';
import { planRun } from '../../src-core/case/plan';
import { frameCount, frameOf } from '../../src-core/results/frames';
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
  let planned = plan(draft, options);
  let series;
  let history;
  let tries = 0;
  const outcome = await runPlan(planned, {
    begin(layout) {
      [series, history] = [layout.seriesColumns, layout.profileColumns].map(emptyTable);
      planned = layout.plan;
      tries++;
    },
    output: (output) => {
      appendRows(series, output.series);
      if (output.profiles) appendRows(history, output.profiles);
      onOutput(output);
    },
    proceed: async () => true,
  });
  const column = (name) => [...columnOf(series, name)];
  const codes = outcome.summary.warnings.map(({ code }) => code);
  return {
    ...outcome,
    plan: planned,
    tries,
    history,
    field: (name) => [...frameOf(history, name, frameCount(history) - 1)],
    series,
    column,
    last: (name) => column(name).at(-1),
    codes,
  };
}
