import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { builtFile } from '../../src-main/installation';
import { settings } from '../support/command';
import { interleave, report } from './measure';

const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

/** The peak resident megabytes, the seconds and the files of one `boltzmann` command. */
export function commandCost(...operands) {
  const folder = mkdtempSync(join(tmpdir(), 'boltzmann-bench-'));
  const start = performance.now();
  const command = ['--import', PRINT_PEAK, builtFile('cli.cjs'), ...operands, '--out', folder];
  const { stdout, stderr, status } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  const diskBytes = readdirSync(folder).reduce((total, name) => total + statSync(join(folder, name)).size, 0);
  rmSync(folder, { recursive: true });
  if (status !== 0) throw new Error(stderr);
  return { megabytes: (1024 * Number(stdout.trim().split('\n').at(-1))) / 1e6, seconds, diskBytes };
}

export function memory() {
  report('32³ run, peak memory', commandCost('run', 'two-beams-3d').megabytes, { unit: ' MB', most: 300 });
  const large = commandCost('run', 'two-beams-3d', '--set', 'velocity.points=64', '--set', 'time.end=0.2');
  report('64³ run, peak memory', large.megabytes, { unit: ' MB', most: 500 });
}

/** Whole commands, with their files and checkpoints, at a usual size and at ten times that. */
export async function tenfold() {
  const run = (name, changes) => ['run', name, '--threads', '1', ...settings(changes)];
  const jobs = {
    steps: (size) => run('bkw-2d', { time: { end: 5 * size, step: 0.001, outputEvery: 0.01 } }),
    cells: (size) =>
      run('torus-near', { 'space.cells': 64 * size, time: { end: 0.1, step: 0.001, outputEvery: 0.01 } }),
    'Monte Carlo runs': (size) =>
      run('two-beams-2d', { method: { type: 'monte-carlo', runs: 10 * size }, 'time.end': 1 }),
    'sweep points': (size) => ['sweep', 'bkw-2d', '--vary', `gas.knudsen=1:2:${10 * size}`],
  };
  for (const [name, operands] of Object.entries(jobs)) {
    const over = await interleave(
      { usual: () => commandCost(...operands(1)), large: () => commandCost(...operands(10)) },
      2,
    );
    const growthOf = (cost) => over(({ usual, large }) => large[cost] / usual[cost]);
    report(`Ten times the ${name}: time`, growthOf('seconds'), { unit: '×', most: 10 });
    report(`Ten times the ${name}: peak memory`, growthOf('megabytes'), { unit: '×', most: 10 });
  }
}
