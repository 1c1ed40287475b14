import { EXAMPLES } from '../../src-core/case/examples';
import { plan } from '../support/run';
import { report } from './measure';
import { commandCost } from './memory';

/** Each example as a whole command, against its estimate. The time leaves out the loading of the program. */
export function estimates() {
  const idle = commandCost('run', 'bkw-2d', '--set', 'time.end=0.025').seconds - 0.15;
  const ratios = { time: [], memory: [], disk: [] };
  for (const { id, draft } of EXAMPLES) {
    const { cost } = plan(draft, { threads: undefined });
    const { seconds, megabytes, diskBytes } = commandCost('run', id);
    ratios.time.push([id, cost.seconds / (seconds - idle)]);
    ratios.memory.push([id, cost.bytes / 1e6 / megabytes]);
    ratios.disk.push([id, cost.diskBytes / diskBytes]);
  }
  for (const [kind, all] of Object.entries(ratios)) {
    all.sort(([, left], [, right]) => left - right);
    report(`Estimated ${kind} over the true one, least: ${all[0][0]}`, all[0][1], { least: 0.67 });
    report(`Estimated ${kind} over the true one, most: ${all.at(-1)[0]}`, all.at(-1)[1], { most: 1.5 });
  }
}
