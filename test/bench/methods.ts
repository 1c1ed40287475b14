import { example, run } from '../support/run';
import { interleave, report, secondsPerStep } from './measure';

/** The power of the grid's N in the cost, between two grids. */
const power = (small, large, ratio) => Math.log(large / small) / Math.log(ratio);

export async function growth() {
  const onGrid = (type, points, steps) => () =>
    secondsPerStep(
      example('two-beams-2d', { method: { type, symmetry: false }, 'velocity.points': points }),
      steps,
    );
  const inCells = (cells, steps) => () =>
    secondsPerStep(example('torus-near', { 'velocity.points': 32, 'space.cells': cells }), steps);
  const over = await interleave({
    fastSmall: onGrid('fast', 32, 2000),
    fastLarge: onGrid('fast', 128, 100),
    classicalSmall: onGrid('classical', 48, 30),
    classicalLarge: onGrid('classical', 96, 2),
    // The same steps between outputs, which would otherwise weigh more on one side.
    usual: inCells(64, 30),
    tenfold: inCells(640, 30),
  });
  const logLinear = (round) =>
    round.fastLarge / round.fastSmall / ((128 ** 2 * Math.log(128)) / (32 ** 2 * Math.log(32)));
  report('Fast, 32² to 128²: growth over that of N log N', over(logLinear), { unit: '×', most: 1.5 });
  report(
    'Classical, 48² to 96²: power of N',
    over((round) => power(round.classicalSmall, round.classicalLarge, 4)),
    { least: 1.7, most: 2.3 },
  );
  report(
    '64 to 640 cells: growth over linear',
    over(({ usual, tenfold }) => tenfold / usual / 10),
    { unit: '×', most: 1.3 },
  );
}

export async function transport() {
  const draft = example('torus-near', { 'velocity.points': 64, 'method.symmetry': false });
  const over = await interleave({
    whole: () => secondsPerStep(draft, 10),
    free: () => secondsPerStep({ ...draft, gas: { constant: 0 } }, 40),
  });
  report(
    '64² × 64 cells: share of transport and updates in a step',
    over(({ whole, free }) => free / whole),
    { most: 0.33 },
  );
}

export async function particles() {
  const rate = (name) => async () => {
    const { summary } = await run(example(name, { method: { type: 'monte-carlo' } }));
    return (1e5 * summary.steps) / summary.seconds / 1e6;
  };
  const over = await interleave({ planar: rate('two-beams-2d'), spheres: rate('two-beams-3d') });
  report(
    'Monte Carlo, 2D: particle-steps a second, one thread',
    over(({ planar }) => planar),
    { unit: ' M', least: 10 },
  );
  report(
    'Monte Carlo, 3D hard spheres: the same',
    over(({ spheres }) => spheres),
    { unit: ' M', least: 10 },
  );
}

export async function couette() {
  const { summary } = await run(example('couette'), { threads: 2 });
  report('The Couette example settles, on two threads', summary.seconds + summary.setupSeconds, {
    unit: ' s',
    most: 60,
  });
}
