import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { COMMAND, startProgram } from './command';
import { spawnSync } from 'node:child_process';

/** Checkpoints as often as can be, so that a short run has many and a kill often lands in one. */
export const EAGER = { ...process.env, BOLTZMANN_CHECKPOINT_SECONDS: '0.002' };

export const startCheckpointing = (...operands) =>
  startProgram(process.execPath, [COMMAND, ...operands], { env: EAGER });

export async function untilExists(path) {
  while (!existsSync(path)) await sleep(2);
}

/** A digest of each file of numbers in a result folder. */
export const bitsOf = (folder) =>
  Object.fromEntries(
    ['series.csv', 'final.npy', ...(existsSync(join(folder, 'profiles.csv')) ? ['profiles.csv'] : [])].map(
      (name) => [
        name,
        createHash('sha256')
          .update(readFileSync(join(folder, name)))
          .digest('hex'),
      ],
    ),
  );

/** A command whose files cannot grow past so many blocks. */
export const withSmallDisk = (blocks, ...operands) =>
  spawnSync(
    'sh',
    ['-c', `ulimit -f ${blocks}; trap "" XFSZ; exec "$@"`, 'sh', process.execPath, COMMAND, ...operands],
    { encoding: 'utf8' },
  );
