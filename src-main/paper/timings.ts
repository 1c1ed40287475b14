/** Tables 2 and 3. Times depend on the machine, so they are given as the classical time over the fast one. */
import type { Cell } from '../../src-core/results/tables/text-table';
import { settingsOf } from './homogeneous';
import { METHODS, TIMES_2D, TIMES_3D } from './printed';
import type { Section, Session } from './session';

const TABLES = [
  { number: 2, dimensions: 2, grids: TIMES_2D, step: 0.025, steps: 400 },
  { number: 3, dimensions: 3, grids: TIMES_3D, step: 0.1, steps: 30 },
];

/** The steps of a run that are timed, where the whole would take too long. */
function timedSteps(
  quick: boolean,
  dimensions: number,
  points: number,
  classical: boolean,
): number | undefined {
  if (dimensions === 2 || points === 16) return undefined;
  if (points === 32) return quick && classical ? 5 : undefined;
  if (classical) return quick ? 1 : 3;
  return quick ? 5 : undefined;
}

async function timingTable(
  session: Session,
  { number, dimensions, grids, step, steps }: (typeof TABLES)[number],
): Promise<Section> {
  const rows: Cell[][] = [];
  const omissions: string[] = [];
  for (const grid of grids) {
    if (session.quick && dimensions === 3 && grid.points > 16)
      omissions.push(`Table 3 times only a few steps at ${grid.points}³.`);
    const times: { seconds: number; note: string }[] = [];
    for (const method of METHODS) {
      const few = timedSteps(session.quick, dimensions, grid.points, method === METHODS[0]);
      const end = (few ?? steps) * step;
      const changes = {
        ...settingsOf(grid, method),
        'method.symmetry': false,
        time: { end, step, outputEvery: end },
      };
      const { summary } = await session.run(
        `timing-${dimensions}d-${grid.points}-${method.id}`,
        `two-beams-${dimensions}d`,
        changes,
      );
      times.push({
        seconds: summary.seconds / summary.steps,
        note: few ? `from ${few} step${few === 1 ? '' : 's'}` : 'whole run',
      });
    }
    for (let index = 1; index < METHODS.length; index++) {
      const ratios = [times[0].seconds / times[index].seconds, grid.seconds[0] / grid.seconds[index]];
      rows.push([grid.points, METHODS[index].label, ...ratios, times[0].note, times[index].note]);
    }
  }
  return {
    id: `table-${number}`,
    title: `Table ${number}: the classical time over the fast time, in ${dimensions}D`,
    text: 'Time per step on one thread, for the two beams. Both methods run on generated vector kernels, and neither uses the symmetry of the beams.',
    table: { columns: ['points', 'method', 'ratio', 'printed ratio', 'classical time', 'fast time'], rows },
    omissions,
  };
}

export async function timings(session: Session): Promise<Section[]> {
  const sections = [];
  for (const table of TABLES) sections.push(await timingTable(session.singleThreaded(), table));
  return sections;
}
