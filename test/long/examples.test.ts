import { expect, test } from 'vitest';
import { withChanges } from '../../src-core/base/paths';
import { EXAMPLES, findExample } from '../../src-core/case/examples';
import { hasSurfaces } from '../../src-core/case/resolved';
import { sweepPoints } from '../../src-core/project/studies/sweep';
import { largest } from '../support/numbers';
import { plan, run } from '../support/run';
import { ifThorough } from '../support/thorough';

/** The paper's table shows what coarse grids do. */
const UNRESOLVED = ['table-1'];

/** By the planner's estimate, which is a formula and reads no clock. */
const SECONDS_EACH = 0.3;

/** Only the end changes: the grid, the method and the step are those that ship. */
function shortened(draft) {
  const { cost, case: resolved } = plan(draft);
  const steps = Math.max(2, Math.floor((cost.steps * SECONDS_EACH) / cost.seconds));
  const { end, step, outputEvery } = resolved.time;
  return withChanges(draft, {
    'time.end': Math.min(end, steps * step),
    'time.step': step,
    'time.outputEvery': Math.min(outputEvery, steps * step),
  });
}

const RUNS = EXAMPLES.flatMap(({ id, draft, vary }) =>
  vary
    ? sweepPoints(vary).map(({ label, changes }) => [`${id} at ${label}`, id, withChanges(draft, changes)])
    : [[id, id, draft]],
);

const [STEADY, MARCHING] = [true, false].map((isSteady) =>
  RUNS.filter(([, , draft]) => Boolean(draft.steady) === isSteady),
);

// A device in time is slow even when cut short, and devices-in-time.test.ts has quicker ones.
const GATED = MARCHING.flatMap((each) => (hasSurfaces(each[2]) ? ifThorough(each) : [each]));

test.each(GATED)('%s runs, stays finite and conserves what it must', async (_title, id, shipped) => {
  const draft = shortened(shipped);
  const { summary, series, final, column, last, codes, plan } = await run(draft);
  expect(summary.status).toBe('completed');
  if (!summary.steady) expect(last('t')).toBe(draft.time.end);
  expect([...series.columns.flatMap(column), ...final.values].every(Number.isFinite)).toBe(true);
  expect(last('H')).not.toBe(column('H')[0]);

  const drift = (name) => largest(column(name).map((value) => value / column(name)[0] - 1));
  // A shock brings its own two inflows.
  const { space, initial } = plan.case;
  const ends =
    initial.type === 'shock' ? ['inflow'] : [space?.left?.type, space?.right?.type].filter(Boolean);
  if (ends.every((type) => type === 'wall')) expect(drift('mass')).toBeLessThan(1e-12);
  if (UNRESOLVED.includes(id)) return;

  // Cut short, a flow is still in its sudden start.
  expect(codes.filter((code) => !['not-steady', 'wall-cells', 'cells-coarse'].includes(code))).toEqual([]);
  // Boundaries exchange energy and entropy with the gas.
  if (ends.length > 0) return;
  expect(drift('energy')).toBeLessThan(1e-3);
  expect(last('H')).toBeLessThan(column('H')[0]);
});

// The points of a sweep differ in one number, so its ends stand for it.
const ENDS = STEADY.filter(([, id], index) => id !== STEADY[index - 1]?.[1] || id !== STEADY[index + 1]?.[1]);
const [DEVICES, LINES] = [true, false].map((isDevice) =>
  ENDS.filter(([, , draft]) => hasSurfaces(draft) === isDevice),
);

const [MIXED, PURE] = [true, false].map((isMixed) =>
  LINES.filter(([, , { gas }]) => Boolean(gas?.mixture) === isMixed),
);

// devices.test.ts has a quicker form of each device, and steady-mixtures.test.ts holds the mixtures to references.
test.each([...PURE, ...ifThorough(...MIXED, ...DEVICES)])(
  '%s converges, and gives each result a finite error',
  async (_title, _id, shipped) => {
    const { summary, final, profiles, codes } = await run({ ...shipped, accuracy: 1e-2 });
    expect(summary).toMatchObject({ status: 'completed', converged: true });
    expect(codes).toEqual([]);
    const estimates = Object.values(summary.results);
    expect(estimates.some(({ value, error }) => Math.abs(value) > 100 * error)).toBe(true);
    for (const numbers of [estimates.flatMap(({ value, error }) => [value, error]), profiles, final.values])
      expect(numbers.every(Number.isFinite)).toBe(true);
  },
);

/** Other files run these whole, and hold that they have no warning. */
const RUN_ELSEWHERE = ['two-beams-2d', 'two-beams-3d', 'torus-near', 'torus-far', 'acoustic-wave'];

/** `argon-plates` stands for them. */
const SLOWEST = ['heat-transfer', 'couette-shakhov'];

// A warning that comes only at the end needs the whole run.
const QUICK = MARCHING.filter(
  ([title, id, draft]) =>
    title === id &&
    !RUN_ELSEWHERE.includes(id) &&
    plan(draft).cost.seconds < 1.1 * plan(findExample('torus-2d').draft).cost.seconds,
).flatMap((row) => (SLOWEST.includes(row[1]) ? ifThorough(row) : [row]));

test.each(QUICK)('%s ends without a warning', async (_title, _id, draft) => {
  expect((await run(draft)).codes).toEqual([]);
});
