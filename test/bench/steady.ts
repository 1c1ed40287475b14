import { settings } from '../support/command';
import { example, plan } from '../support/run';
import { startBaseline } from './baseline';
import { interleave, report } from './measure';
import { commandCost } from './memory';

/** A whole command on two threads, with its error estimates, in evaluations of the FFTW baseline at 32³. */
export async function againstBaseline(label, words, most = {}) {
  const baseline = startBaseline(plan(example('two-beams-3d')));
  const over = await interleave({
    theirs: () => baseline.measure(),
    ours: () => commandCost('run', ...words, '--threads', '2'),
  });
  baseline.close();
  report(
    `${label}: baseline evaluations`,
    over(({ ours, theirs }) => ours.seconds / theirs.evaluation),
    { most: most.evaluations },
  );
  report(
    `${label}: time`,
    over(({ ours }) => ours.seconds),
    { unit: ' s' },
  );
  report(
    `${label}: peak memory`,
    over(({ ours }) => ours.megabytes),
    { unit: ' MB', most: most.megabytes },
  );
}

export async function steady() {
  for (const knudsen of [1, 0.1, 0.01])
    await againstBaseline(
      `Steady Couette flow, Kn = ${knudsen}`,
      ['couette-steady', '--set', `gas.meanFreePath=${knudsen}`],
      { evaluations: 300, megabytes: 500 },
    );
}

/** The cavity as a whole command, and then on ten times the cells in a model gas, where the mesh is all of the cost. */
export async function devices() {
  await againstBaseline('Cavity', ['cavity'], { evaluations: 2000, megabytes: 1500 });

  const model = { 'velocity.dimensions': 2, 'space.top.velocity': [0.5, 0], 'method.type': 'bgk' };
  const onMesh = (cells) => () =>
    commandCost('run', 'cavity', '--threads', '2', ...settings({ ...model, 'space.cells': cells }));
  const growth = await interleave({ small: onMesh([8, 8]), large: onMesh([20, 32]) });
  for (const [label, cost] of [
    ['time', 'seconds'],
    ['memory', 'megabytes'],
  ])
    report(
      `Cavity, ten times the cells: ${label}`,
      growth(({ small, large }) => large[cost] / small[cost]),
      { most: 11 },
    );
}
