import { problemOf } from '../../src-core/case/assembly';
import { flatten, writeValue } from '../../src-core/case/assignments';
import { meshOf } from '../../src-core/case/resolved';
import { scratchFolders, start } from '../support/command';
import { example, plan, run } from '../support/run';
import { startBaseline } from './baseline';
import { interleave, report, secondsPerStep } from './measure';

/** Each engine has its bound over the baseline, and for two threads over one. */
const GRIDS = [
  { label: '64²', draft: example('two-beams-2d'), steps: 400, engines: { wasm: [1], native: [4] } },
  {
    label: '64² × 64 cells',
    draft: example('torus-near', { 'velocity.points': 64 }),
    steps: 12,
    engines: { native: [4, 1.8] },
  },
  {
    label: '32³',
    draft: example('two-beams-3d'),
    steps: 10,
    engines: { wasm: [0.75, 1.6], native: [2.5, 1.7] },
  },
  {
    label: '64³',
    draft: example('two-beams-3d', { 'velocity.points': 64 }),
    steps: 2,
    engines: { native: [1.5, 1.6] },
  },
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
  for (const { label, draft, steps, engines } of GRIDS) {
    const { case: resolved } = plan(draft);
    const baseline = startBaseline(plan(draft));
    const evaluations = 2 * meshOf(resolved).count;
    const measurements = { fftw: baseline.measure };
    for (const [engine, [, scaling]] of Object.entries(engines)) {
      for (const threads of scaling ? [1, 2] : [1]) {
        measurements[engine + threads] = async () =>
          (await secondsPerStep(draft, steps * threads, { engine, threads })) / evaluations;
      }
    }
    const scales = Object.values(engines).some(([, scaling]) => scaling);
    const neighbour = scales ? await startNeighbour(draft) : undefined;
    if (neighbour) measurements.beside = () => neighbour.during(measurements.native1);
    const over = await interleave(measurements);
    baseline.close();
    await neighbour?.close();
    report(
      `${label}: textbook FFTW, per evaluation`,
      over(({ fftw }) => 1000 * fftw.evaluation),
      { unit: ' ms' },
    );
    for (const [engine, [speed, scaling]] of Object.entries(engines)) {
      report(
        `${label}: ${engine} over the baseline`,
        over((round) => round.fftw.evaluation / round[engine + 1]),
        { unit: '×', least: speed },
      );
      if (scaling)
        report(
          `${label}: ${engine}, two threads over one`,
          over((round) => round[engine + 1] / round[engine + 2]),
          { unit: '×', least: scaling },
        );
    }
    if (neighbour)
      report(
        `${label}: two separate runs over one, the machine's own limit`,
        over(({ native1, beside }) => (2 * native1) / beside),
        { unit: '×' },
      );
    const products = problemOf(resolved).collisions.productSum().terms.length + 1;
    report(
      `${label}: native, in bare FFTW transforms per product`,
      over(({ fftw, native1 }) => native1 / products / fftw.transform),
    );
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
