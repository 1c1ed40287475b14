import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

// No test touches the profile of whoever runs it.
process.env.BOLTZMANN_PROFILE = join(tmpdir(), `boltzmann-test-profile-${process.pid}`);
process.once('exit', () => rmSync(process.env.BOLTZMANN_PROFILE, { recursive: true, force: true }));

export const COMMAND = resolve('src-main/boltzmann.js');

export const boltzmann = (...operands) =>
  spawnSync(process.execPath, [COMMAND, ...operands], { encoding: 'utf8' });

export const settings = (changes) =>
  Object.entries(changes).flatMap(([key, value]) => [
    '--set',
    `${key}=${typeof value === 'string' ? value : JSON.stringify(value)}`,
  ]);

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** The helper processes of a closed app may still write to its profile, so a folder that fills again is listed anew. */
export function removeFolder(folder) {
  for (;;) {
    try {
      return rmSync(folder, { recursive: true, force: true });
    } catch (error) {
      if (error.code !== 'ENOTEMPTY') throw error;
    }
  }
}

/** Folders with a space and an accent in their path, and a function that removes them all. */
export function scratchFolders() {
  const made = [];
  const make = () => made[made.push(mkdtempSync(join(tmpdir(), 'boltzmann é '))) - 1];
  return [make, () => made.splice(0).forEach(removeFolder)];
}

/** Starts a command. `said` settles with the first match in its messages. */
export function startProgram(program, operands, options = {}) {
  const child = spawn(program, operands, { stdio: ['ignore', 'ignore', 'pipe'], ...options });
  const closed = once(child, 'close');
  let text = '';
  child.stderr.on('data', (chunk) => (text += chunk));
  const said = async (pattern) => {
    while (!pattern.test(text)) {
      const ended = await Promise.race([
        once(child.stderr, 'data').then(() => false),
        closed.then(() => true),
      ]);
      if (ended && !pattern.test(text)) throw new Error(`It ended without saying ${pattern}:\n${text}`);
    }
    return pattern.exec(text)[0];
  };
  const end = async (signal = 'SIGTERM') => {
    child.kill(signal);
    return (await closed)[0];
  };
  return { child, said, end, closed, text: () => text };
}

export const start = (...operands) => startProgram(process.execPath, [COMMAND, ...operands]);

export const ADDRESS = /http:\/\/127\.0\.0\.1:\d+\/\?token=[0-9a-f]{48}/;
