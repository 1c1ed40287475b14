/** Section 5 of the paper: the experiments without space. */
import { writeNpy } from '../../src-core/base/npy';
import type { Changes } from '../../src-core/base/paths';
import { gridOf } from '../../src-core/case/resolved';
import { distributionFigure } from '../../src-core/figures/run-figures';
import { drawPictures } from '../../src-core/results/pictures';
import { columnOf } from '../../src-core/results/tables/table';
import type { Cell } from '../../src-core/results/tables/text-table';
import { overlay, type Curve } from './charts';
import { BKW_ERRORS, METHODS, TIMES_2D, TIMES_3D } from './printed';
import type { Computed, Section, Session } from './session';

const [CLASSICAL, FAST_4, , FAST_8] = METHODS;
type Method = (typeof METHODS)[number];
type Grid = { points: number; halfWidth: number };

export const settingsOf = ({ points, halfWidth }: Grid, method: Method): Changes => ({
  ...method.changes,
  'velocity.points': points,
  'velocity.halfWidth': halfWidth,
});

/** Each grid in a colour of its own, with the classical method solid and the fast one dashed. */
async function gridCurves(
  grids: readonly Grid[],
  fast: Method,
  run: (grid: Grid, method: Method) => Promise<Computed>,
): Promise<Curve[]> {
  const curves: Curve[] = [];
  for (const [group, grid] of grids.entries()) {
    for (const method of [CLASSICAL, fast]) {
      const label = `n = ${grid.points}, ${method === CLASSICAL ? 'classical' : 'fast'}`;
      curves.push({
        run: await run(grid, method),
        label,
        group,
        style: method === CLASSICAL ? 'solid' : 'dashed',
      });
    }
  }
  return curves;
}

export async function bkw(session: Session): Promise<Section[]> {
  const run = (grid: Grid, method: Method, end: number): Promise<Computed> =>
    session.run(`bkw-${grid.points}-${method.id}-to-${end}`, 'bkw-2d', {
      ...settingsOf(grid, method),
      'time.end': end,
    });
  const rows: Cell[][] = [];
  for (const grid of BKW_ERRORS) {
    for (const [index, method] of METHODS.entries()) {
      const error = columnOf((await run(grid, method, 1)).series, 'error_l1')?.at(-1) ?? NaN;
      rows.push([grid.points, method.label, error, grid.errors[index], error / grid.errors[index]]);
    }
  }
  const curves = await gridCurves(BKW_ERRORS, FAST_8, (grid, method) => run(grid, method, 20));
  return [
    {
      id: 'table-1',
      title: 'Table 1: the error against the BKW solution',
      text: 'The relative L¹ error at t = 1, with RK2 and Δt = 0.025, in boxes of half-width 4, 5 and 7.',
      table: { columns: ['points', 'method', 'error', 'printed error', 'ours over printed'], rows },
    },
    {
      id: 'figure-1',
      title: 'Figure 1: the error in time',
      text: 'The fast method has M = 8.',
      figures: ['error_l1', 'error_max'].map((name) => overlay(curves, [name], undefined, true)),
    },
  ];
}

export async function beams2d(session: Session): Promise<Section[]> {
  const curves = await gridCurves(TIMES_2D, FAST_4, (grid, method) =>
    session.run(`beams-2d-${grid.points}-${method.id}`, 'two-beams-2d', {
      ...settingsOf(grid, method),
      'time.outputEvery': 0.1,
    }),
  );
  const text = `The fast method has M = 4. The half-widths are ${TIMES_2D.map(({ halfWidth }) => halfWidth).join(', ')}.`;
  return [
    {
      id: 'figure-2',
      title: 'Figure 2: two beams in 2D, entropy and temperatures',
      text,
      figures: [overlay(curves, ['H']), overlay(curves, ['temperature_x', 'temperature_y'])],
    },
    {
      id: 'figure-3',
      title: 'Figure 3: two beams in 2D, high moments',
      text,
      figures: [4, 5, 6].map((order) => overlay(curves, [`moment_${order}_ratio`])),
    },
  ];
}

export async function beams3d(session: Session): Promise<Section[]> {
  const { quick } = session;
  const curves: Curve[] = [];
  for (const [group, method] of [CLASSICAL, FAST_4, FAST_8].entries()) {
    const run = await session.run(`beams-3d-32-${method.id}`, 'two-beams-3d', {
      ...settingsOf(TIMES_3D[1], method),
      'time.step': 0.1,
    });
    curves.push({ run, label: method.label, group, style: group === 0 ? 'solid' : 'dashed' });
  }
  const ensembles = quick
    ? [[50, 1e4]]
    : [
        [1000, 1e4],
        [5000, 5000],
      ];
  for (const [runs, particles] of ensembles) {
    const changes = { method: { type: 'monte-carlo', runs, particles }, 'time.step': 0.01 };
    const run = await session.run(`beams-3d-monte-carlo-${runs}`, 'two-beams-3d', changes);
    curves.push({ run, label: `Monte Carlo, ${runs} × ${particles}`, group: curves.length, style: 'dotted' });
  }
  const text =
    'The spectral methods have the 32³ points, half-width 15 and Δt = 0.1 of the paper. Bands are one standard error.';
  return [
    {
      id: 'figure-4',
      title: 'Figure 4: two beams of hard spheres, temperatures',
      text,
      figures: [overlay(curves, ['temperature_x', 'temperature_y', 'temperature_z'])],
      omissions: quick
        ? ['Figures 4 and 5 have 50 Monte Carlo runs, in place of the ensembles of 1000 and 5000.']
        : [],
    },
    {
      id: 'figure-5',
      title: 'Figure 5: two beams of hard spheres, entropy and high moments',
      text,
      figures: ['H', 'moment_4', 'moment_6', 'moment_8'].map((name) => overlay(curves, [name])),
    },
  ];
}

export async function nonSmooth(session: Session): Promise<Section[]> {
  const coarse = await session.run('disc-32', 'disc', { accuracy: null, 'velocity.points': 32 });
  const fine = await session.run('disc-64', 'disc', { accuracy: null }, [0, 0.2, 1, 5]);
  const { frames } = fine;
  const curves = [coarse, fine].map((run, group) => ({ run, group, label: `n = ${32 * (group + 1)}` }));
  const x = columnOf(fine.series, 't') ?? new Float64Array(0);
  const exact = {
    label: 'exact',
    x,
    y: x.map((time) => Math.PI / 2 - (Math.PI / 6) * Math.exp((-Math.PI * time) / 4)),
    colour: '#000000',
    style: 'dotted' as const,
  };
  const fourth = overlay(curves, ['moment_4']);
  const { points, halfWidths } = gridOf(fine.plan.case);
  const dirac = [
    { run: await session.run('near-dirac', 'near-dirac', { 'velocity.points': 64 }), label: '', group: 0 },
  ];
  return [
    {
      id: 'figure-6',
      title: 'Figure 6: the disc, entropy and fourth moment',
      text: 'The exact H runs from 0 to π(ln 2 − 1) = −0.964. The ramp at the edge of the disc lowers its start.',
      figures: [overlay(curves, ['H']), { ...fourth, lines: [...fourth.lines, exact] }],
    },
    {
      id: 'figure-7',
      title: 'Figure 7: the disc, f on 64² points',
      text: 'The edge smooths out and f tends to a Maxwellian.',
      figures: frames.map(({ time, values }) => ({
        ...distributionFigure(fine.plan.case, drawPictures(values, points, halfWidths), 0, false),
        title: `t = ${time}`,
      })),
      files: frames.map(({ time, values }) => [
        `figure-7-t-${time}.npy`,
        writeNpy({ shape: points, values }),
      ]),
    },
    {
      id: 'near-dirac',
      title: 'A datum close to a Dirac mass',
      text: 'The paper reports this without a figure: ripples make f negative, but the method stays stable.',
      figures: [overlay(dirac, ['H']), overlay(dirac, ['negative_mass'])],
    },
  ];
}
