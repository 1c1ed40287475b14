import { commandCost } from './memory';
import { binary, maxwellians } from '../support/marched-mixtures';
import { example, plan, run } from '../support/run';
import { startBaseline } from './baseline';
import { interleave, report, secondsPerStep } from './measure';

const relaxing = (gas, more) => ({
  velocity: { dimensions: 3, points: 32 },
  gas,
  method: { symmetry: false, conserve: false, balanced: false },
  initial: maxwellians(
    ...[1, -1].map((speed) => ({ density: 0.5, temperature: 1, velocity: [speed, 0, 0], ...more })),
  ),
  time: { end: 1, scheme: 'rk2' },
});

/** The time of a whole step over its products, which are nearly all between unlike species; and a whole steady shock. */
export async function mixtures() {
  const [single, mixed] = [relaxing({}), relaxing(binary(0.5), { fractions: [0.5, 0.5] })];
  const { productsPerDirection } = (await run({ ...mixed, time: { end: 1e-3, outputEvery: 1e-3 } })).summary;
  const steps = await interleave({
    single: () => secondsPerStep(single, 20),
    mixed: () => secondsPerStep(mixed, 1),
  });
  report(
    `A product of a mixture over one of a single gas, 32³`,
    steps((each) => each.mixed / productsPerDirection / each.single),
    { most: 1.3 },
  );

  const baseline = startBaseline(plan(example('two-beams-3d')));
  const over = await interleave({
    theirs: () => baseline.measure(),
    ours: () => commandCost('run', 'mixture-shock', '--threads', '2'),
  });
  baseline.close();
  const label = 'Steady shock, mass ratio 2';
  report(
    `${label}: baseline evaluations`,
    over(({ ours, theirs }) => ours.seconds / theirs.evaluation),
    { most: 6000 },
  );
  report(
    `${label}: time`,
    over(({ ours }) => ours.seconds),
    { unit: ' s' },
  );
  report(
    `${label}: peak memory`,
    over(({ ours }) => ours.megabytes),
    { unit: ' MB' },
  );
}
