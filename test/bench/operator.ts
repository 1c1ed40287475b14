import { withChanges } from '../../src-core/base/paths';
import { flatten, writeValue } from '../../src-core/case/assignments';
import { meshOf } from '../../src-core/case/resolved';
import { scratchFolders, start } from '../support/command';
import { example, plan, run } from '../support/run';
import { startBaseline } from './baseline';
import { interleave, report, secondsPerStep } from './measure';

const PLAIN = { 'method.symmetry': false };
const SINGLE = { ...PLAIN, 'method.precision': 'single' };
const beamsAt = (velocity) => ({
  'initial.components.0.velocity': velocity,
  'initial.components.1.velocity': velocity.map((part) => 0 - part),
});
const spheres = (changes) => example('two-beams-3d', changes);

/** Each engine has its bound over the baseline. Those in `threaded` also run on two threads. */
const GRIDS = [
  { label: '64²', draft: example('two-beams-2d', PLAIN), steps: 400, engines: { wasm: 1, native: 4 } },
  {
    label: '64² × 64 cells',
    draft: example('torus-near', { ...PLAIN, 'velocity.points': 64 }),
    steps: 12,
    engines: { native: 4 },
    threaded: true,
  },
  { label: '32³', draft: spheres(PLAIN), steps: 20, engines: { wasm: 0.75, native: 2.5 }, threaded: true },
  {
    label: '64³',
    draft: spheres({ ...PLAIN, 'velocity.points': 64 }),
    steps: 2,
    engines: { native: 1.5 },
    threaded: true,
  },
  { label: '32³, single', draft: spheres(SINGLE), steps: 10, engines: { wasm: 1.5, native: 6.5 } },
  {
    label: '32³, single, near equilibrium',
    draft: spheres({ ...SINGLE, ...beamsAt([0.2, 0.1, 0]) }),
    steps: 10,
    engines: { native: 2.5 },
  },
  {
    label: '64³, single',
    draft: spheres({ ...SINGLE, 'velocity.points': 64 }),
    steps: 2,
    engines: { native: 5.5 },
  },
  { label: '32³, one mirror', draft: spheres(), steps: 20, engines: { native: 5.5 } },
  { label: '32³, about an axis', draft: spheres(beamsAt([2, 0, 0])), steps: 40, engines: { native: 12 } },
];

/** An endless run in another process, which is frozen except while something is measured beside it. */
async function startNeighbour(draft) {
  const [scratch, cleanUp] = scratchFolders();
  const words = flatten({ ...draft, time: { end: 1e5 } }).flatMap(([key, value]) => [
    '--set',
    `${key}=${writeValue(value)}`,
  ]);
  const { child, said, end } = start('run', 'blank', ...words, '--threads', '1', '--out', scratch());
  await said(/\[-+\]/);
  child.kill('SIGSTOP');
  return {
    during(measure) {
      child.kill('SIGCONT');
      return measure().finally(() => child.kill('SIGSTOP'));
    },
    close: () => end('SIGKILL').then(cleanUp),
  };
}

export async function operator() {
  for (const { label, draft, steps, engines, threaded } of GRIDS) {
    const { case: resolved } = plan(draft);
    const baseline = startBaseline(plan(withChanges(draft, { 'method.precision': null })));
    const evaluations = 2 * meshOf(resolved).count;
    const measurements = { fftw: baseline.measure };
    const neighbour = threaded ? await startNeighbour(draft) : undefined;
    for (const engine of Object.keys(engines)) {
      const on = (threads) => async () =>
        (await secondsPerStep(draft, steps * threads, { engine, threads })) / evaluations;
      measurements[engine] = on(1);
      if (!neighbour) continue;
      measurements[`${engine} on two`] = on(2);
      measurements[`${engine} beside`] = () => neighbour.during(on(1));
    }
    const over = await interleave(measurements);
    baseline.close();
    await neighbour?.close();
    report(
      `${label}: textbook FFTW, per evaluation`,
      over(({ fftw }) => 1000 * fftw.evaluation),
      { unit: ' ms' },
    );
    for (const [engine, least] of Object.entries(engines)) {
      report(
        `${label}: ${engine} over the baseline`,
        over((round) => round.fftw.evaluation / round[engine]),
        { unit: '×', least },
      );
      if (!neighbour) continue;
      report(
        `${label}: ${engine}, two threads over one`,
        over((round) => round[engine] / round[`${engine} on two`]),
        { unit: '×' },
      );
      report(
        `${label}: ${engine}, two threads over two separate runs`,
        over((round) => round[`${engine} beside`] / 2 / round[`${engine} on two`]),
        { least: 0.9 },
      );
    }
  }
}

export async function tables() {
  const setUp = (changes) => async () =>
    (
      await run(
        example('two-beams-3d', {
          'velocity.points': 64,
          'time.end': 0.01,
          'time.outputEvery': null,
          ...changes,
        }),
      )
    ).summary.setupSeconds;
  const over = await interleave(
    { other: setUp({ 'velocity.halfWidth': 13 }), fresh: setUp({}), again: setUp({ 'gas.knudsen': 2 }) },
    3,
  );
  report(
    '64³, 55 directions: set-up on one thread',
    over(({ fresh }) => fresh),
    { unit: ' s', most: 1 },
  );
  report(
    'The same at the next point of a sweep',
    over(({ again }) => again),
    { unit: ' s' },
  );
}
