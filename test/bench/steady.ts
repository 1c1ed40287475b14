import { example, plan } from '../support/run';
import { startBaseline } from './baseline';
import { interleave, report } from './measure';
import { commandCost } from './memory';

/** Whole commands on two threads, with their error estimates, in evaluations of the FFTW baseline at 32³. */
export async function steady() {
  const baseline = startBaseline(plan(example('two-beams-3d')));
  for (const knudsen of [1, 0.1, 0.01]) {
    const over = await interleave({
      theirs: () => baseline.measure(),
      ours: () =>
        commandCost('run', 'couette-steady', '--threads', '2', '--set', `gas.meanFreePath=${knudsen}`),
    });
    const label = `Steady Couette flow, Kn = ${knudsen}`;
    report(
      `${label}: baseline evaluations`,
      over(({ ours, theirs }) => ours.seconds / theirs.evaluation),
      { most: 300 },
    );
    report(
      `${label}: time`,
      over(({ ours }) => ours.seconds),
      { unit: ' s' },
    );
    report(
      `${label}: peak memory`,
      over(({ ours }) => ours.megabytes),
      { unit: ' MB', most: 500 },
    );
  }
  baseline.close();
}
