import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../src-core/base/errors';
import { codeOf, writing } from './errors';

export function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

function holderOf(path: string): number | undefined {
  try {
    const [pid, host] = readFileSync(path, 'utf8').split(' ');
    return host === hostname() && Number(pid) > 0 && Number(pid) !== process.pid && isAlive(Number(pid))
      ? Number(pid)
      : undefined;
  } catch {
    return undefined;
  }
}

/** Keeps two runs on one machine out of the same folder. Gives the function that lets go of it. */
export function lockFolder(folder: string): () => void {
  const path = join(folder, '.running');
  const holder = holderOf(path);
  if (holder)
    throw new InputError(
      '--out',
      `${folder} is in use by process ${holder}. Wait for it; if that is no run, delete ${path}.`,
    );
  writing(folder, () => writeFileSync(path, `${process.pid} ${hostname()}`));
  return () => rmSync(path, { force: true });
}
