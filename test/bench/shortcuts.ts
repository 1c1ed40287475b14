import { withChanges } from '../../src-core/base/paths';
import { CommandChannel } from '../../src-core/solvers/marching/commands';
import { example, run } from '../support/run';
import { interleave, report, secondsPerStep } from './measure';

const gapOf = (found, expected) =>
  Math.max(...expected.map((value, row) => Math.abs(found[row] - value))) /
  Math.max(...expected.map(Math.abs));

/** Couette flow at Kn = 1 with no numerical setting, until it has all but settled. The plain run takes minutes. */
export async function multirate() {
  const draft = example('couette-steady', { 'gas.meanFreePath': 1, steady: null, time: { end: 2 } });
  const secondsOf = ({ summary }) => summary.seconds + summary.setupSeconds;
  const timeQuick = async () =>
    (await interleave({ quick: async () => secondsOf(await run(draft, { threads: 2 })) }, 3))(
      ({ quick }) => quick,
    );
  const quick = await run(draft, { threads: 2 });
  const before = await timeQuick();
  const plain = await run(withChanges(draft, { 'time.scheme': 'rk2', 'method.symmetry': false }), {
    threads: 2,
  });
  const short = [...before, ...(await timeQuick())];
  report('Couette flow in time to t = 2, on two threads', short, { unit: ' s' });
  report(
    'Its speed over rk2 without symmetry',
    short.map((seconds) => secondsOf(plain) / seconds),
    { unit: '×', least: 15 },
  );
  for (const name of ['wall_left_stress_xy', 'wall_left_heat_flux_x', 'stress_xy', 'H_local'])
    report(`Its largest gap to that in ${name}`, 100 * gapOf(quick.column(name), plain.column(name)), {
      unit: '%',
      most: 0.3,
    });
}

/** The share of a run on one thread that lies outside the calls that a team makes together. */
async function leadersShare(draft) {
  const { execute } = CommandChannel.prototype;
  let together = 0;
  CommandChannel.prototype.execute = function () {
    const start = performance.now();
    const result = execute.call(this);
    together += (performance.now() - start) / 1000;
    return result;
  };
  const { summary } = await run(draft).finally(() => (CommandChannel.prototype.execute = execute));
  return 100 * (1 - together / summary.seconds);
}

export async function serial() {
  const beams = (degree) => example('two-beams-3d', { 'method.symmetry': false, 'method.degree': degree });
  const over = await interleave(
    {
      beams: () => leadersShare(beams(17)),
      torus: () => leadersShare(example('torus-near', { 'time.end': 2 })),
      walls: () => leadersShare(example('couette', { 'time.end': 0.5 })),
      many: () => secondsPerStep(beams(17), 10),
      few: () => secondsPerStep(beams(5), 40),
    },
    3,
  );
  for (const name of ['beams', 'torus', 'walls'])
    report(
      `The leading thread alone, ${name}`,
      over((round) => round[name]),
      { unit: '%' },
    );
  // The two rules have 55 and 7 products, and one more for the loss.
  report(
    '32³ in one cell: what is neither a product nor the loss',
    over(({ many, few }) => 100 * (1 - ((many - few) * 56) / 48 / many)),
    { unit: '%' },
  );
}

export async function classical() {
  const onEngine = (name, steps, engine) => () =>
    secondsPerStep(example(name, { 'method.symmetry': false }), steps, { engine });
  for (const [label, name, steps] of [
    ['64²', 'two-beams-2d-classical', 20],
    ['32³', 'two-beams-3d-classical', 1],
  ]) {
    const over = await interleave(
      {
        native: onEngine(name, steps, 'native'),
        wasm: onEngine(name, steps, 'wasm'),
        fast: onEngine(name.replace('-classical', ''), 10 * steps, 'native'),
      },
      3,
    );
    report(
      `Classical, ${label}: native over wasm`,
      over(({ native, wasm }) => wasm / native),
      { unit: '×' },
    );
    report(
      `Classical, ${label}: its time over the fast method's`,
      over(({ native, fast }) => native / fast),
      { unit: '×' },
    );
  }
}
