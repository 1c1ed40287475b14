import { binary, maxwellians } from '../support/marched-mixtures';
import { run } from '../support/run';
import { interleave, report, secondsPerStep } from './measure';
import { againstBaseline } from './steady';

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
    mixed: () => secondsPerStep(mixed, 5),
  });
  report(
    `A product of a mixture over one of a single gas, 32³`,
    steps((each) => each.mixed / productsPerDirection / each.single),
    { most: 1.3 },
  );

  await againstBaseline('Steady shock, mass ratio 2', ['mixture-shock'], { evaluations: 6000 });
}
