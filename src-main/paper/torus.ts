/** Section 6 of the paper: entropy oscillations on the torus. */
import type { Figure } from '../../src-core/figures/figure';
import { withOscillation } from '../../src-core/figures/oscillation-figure';
import { seriesLine } from '../../src-core/figures/run-figures';
import type { Cell } from '../../src-core/results/tables/text-table';
import { OSCILLATIONS } from './printed';
import type { Computed, Section, Session } from './session';

type Row = (typeof OSCILLATIONS)[number];

function runRow(session: Session, example: string, { length, end }: Row): Promise<Computed> {
  // The weak second maximum of the shortest box needs more velocities than the others.
  const quickGrid = length < 1 ? { points: 48, halfWidth: 8.5 } : { points: 32, halfWidth: 8.5 };
  return session.run(`${example}-${length}pi`, example, {
    velocity: { dimensions: 2, ...(session.quick ? quickGrid : { points: 64, halfWidth: 10 }) },
    method: { angles: session.quick ? 8 : 16, balanced: true, equilibrium: 'global' },
    space: { length: length * Math.PI, cells: session.quick && length >= 1 ? 32 : 64 },
    time: { end, outputEvery: end / 400 },
  });
}

function entropyFigure({ plan, series }: Computed, { length }: Row): Figure {
  const figure = {
    title: `L = ${length === 1 ? '' : length}π`,
    x: { label: 't' },
    y: { label: 'relative entropy', log: true },
    lines: ['H_local', 'H_global'].flatMap((name) => seriesLine(series, name) ?? []),
  };
  return withOscillation(figure, plan.case, series);
}

export async function torus(session: Session): Promise<Section[]> {
  const rows: Cell[][] = [];
  const [near, far]: Figure[][] = [[], []];
  for (const row of OSCILLATIONS) {
    const run = await runRow(session, 'torus-near', row);
    const { period = 'none found', damping = 'none found' } = run.summary.oscillation ?? {};
    rows.push([row.length, period, row.printed[0], row.linear[0], damping, row.printed[1], row.linear[1]]);
    if (row.length >= 1 && row.length <= 4) near.push(entropyFigure(run, row));
    if (row.length >= 2 && row.length <= 4)
      far.push(entropyFigure(await runRow(session, 'torus-far', row), row));
  }
  return [
    {
      id: 'table-4',
      title: 'Table 4: the period and the damping of the entropy oscillations',
      text:
        'The paper calls the period a frequency, and gives no Knudsen number; 0.1 is inferred from its values. ' +
        'The linear columns solve the linearised equation. The runs are balanced on the global Maxwellian.',
      table: {
        columns: [
          'L over pi',
          'period',
          'printed period',
          'linear period',
          'damping',
          'printed damping',
          'linear damping',
        ],
        rows,
      },
      omissions: session.quick
        ? [
            'Table 4 and Figures 8 and 9 have M = 8 and, but for the shortest box, 32×32×32 points, in place of M = 16 and 64×64×64.',
          ]
        : [],
    },
    {
      id: 'figure-8',
      title: 'Figure 8: relative entropies near equilibrium',
      text: 'The datum is a Maxwellian times 1 + 0.1 cos(2πx/L).',
      figures: near,
    },
    {
      id: 'figure-9',
      title: 'Figure 9: relative entropies far from equilibrium',
      text: 'The datum is two modulated beams, scaled to unit mass.',
      figures: far,
    },
  ];
}
