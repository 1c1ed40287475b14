import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { builtFile } from '../../src-main/installation';
import { report } from './measure';

const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

/** The peak resident megabytes and the seconds of one `boltzmann` command. */
export function commandCost(...operands) {
  const folder = mkdtempSync(join(tmpdir(), 'boltzmann-bench-'));
  const start = performance.now();
  const command = ['--import', PRINT_PEAK, builtFile('cli.cjs'), ...operands, '--out', folder];
  const { stdout, stderr, status } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  rmSync(folder, { recursive: true });
  if (status !== 0) throw new Error(stderr);
  return { megabytes: (1024 * Number(stdout.trim().split('\n').at(-1))) / 1e6, seconds };
}

export function memory() {
  report('32³ run, peak memory', commandCost('run', 'two-beams-3d').megabytes, { unit: ' MB', most: 300 });
  const large = commandCost('run', 'two-beams-3d', '--set', 'velocity.points=64', '--set', 'time.end=0.2');
  report('64³ run, peak memory', large.megabytes, { unit: ' MB', most: 500 });
}
