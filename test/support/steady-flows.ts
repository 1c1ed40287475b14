/** Steady cases as a user would give them, with no numerical setting. */
import { withChanges } from '../../src-core/base/paths';
import { appendRows, columnOf, emptyTable } from '../../src-core/results/tables/table';
import { runPlan } from '../../src-main/solver/crew';
import { plan } from './run';

const boundary = (given) => (given.type ? given : { type: 'wall', temperature: 1, ...given });

export const plates = (gas, left = {}, right = {}, changes = {}) =>
  withChanges(
    {
      velocity: { dimensions: 3 },
      gas,
      initial: { type: 'maxwellians', components: [{ density: 1, temperature: 1 }] },
      space: { length: 1, left: boundary(left), right: boundary(right) },
      steady: true,
    },
    changes,
  );

/** For each kind of flow in steady-plates.csv: the case for a drive, and the result that responds to it. */
export const PLATE_FLOWS = {
  couette: {
    draft: (gas, drive, changes) =>
      plates(gas, { velocity: [0, -drive / 2, 0] }, { velocity: [0, drive / 2, 0] }, changes),
    result: 'wall_left_stress_xy',
  },
  heat: {
    draft: (gas, drive, changes) =>
      plates(gas, { temperature: 1 + drive / 2 }, { temperature: 1 - drive / 2 }, changes),
    result: 'wall_left_heat_flux_x',
  },
  poiseuille: {
    draft: (gas, drive, changes) =>
      plates(gas, {}, {}, { 'space.gradient': { pressure: -drive }, ...changes }),
    result: 'mean_velocity_y',
  },
  transpiration: {
    draft: (gas, drive, changes) =>
      plates(gas, {}, {}, { 'space.gradient': { temperature: drive }, ...changes }),
    result: 'mean_velocity_y',
  },
};

export const shock = (mach, changes = {}) =>
  withChanges(
    { velocity: { dimensions: 3 }, gas: { meanFreePath: 1 }, initial: { type: 'shock', mach }, steady: true },
    changes,
  );

/** A run with its results, and its last profiles as one object for each place. */
export async function settle(draft, options = {}) {
  let [columns, table] = [[], undefined];
  const keep = (rows) => appendRows((table = emptyTable(columns)), rows);
  const outcome = await runPlan(plan(draft, options), {
    begin: (layout) => (columns = layout.profileColumns),
    output: ({ profiles }) => profiles?.length && keep(profiles),
    proceed: async () => true,
  });
  const { summary } = outcome;
  const profile = (name) => [...columnOf(table, name)];
  return {
    ...outcome,
    results: summary.results,
    codes: summary.warnings.map(({ code }) => code),
    rows: profile('x').map((_, row) => Object.fromEntries(columns.map((name) => [name, profile(name)[row]]))),
  };
}
