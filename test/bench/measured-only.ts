/** The figures of docs/validation.md that no test holds: they take too long, or have no bound to be held to. */
import { beside, note } from '../support/figures';
import { reference } from '../support/numbers';
import { example, run } from '../support/run';

export async function measure() {
  const { last } = await run({ velocity: { dimensions: 2 }, initial: { type: 'bkw' }, time: { end: 100 } });
  note('BKW in 2D, defaults: L¹ error at t = 100', last('error_l1'));
  note('BKW in 3D, as shipped: L¹ error', (await run(example('bkw-3d'))).last('error_l1'));

  const table = reference('oscillations');
  for (const [row, length] of table.length_over_pi.entries()) {
    const draft = example('table-4', { 'space.length': length * Math.PI, 'time.end': table.end[row] });
    const { oscillation } = (await run(draft, { threads: undefined })).summary;
    for (const name of ['period', 'damping']) {
      const figure = `Table 4, full grid, L = ${length}π: ${name}`;
      note(`${figure}, against the linearised equation`, beside(oscillation[name], table[name][row]));
      note(`${figure}, against the paper`, beside(oscillation[name], table[`paper_${name}`][row]));
    }
  }
}
