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

const lockOf = (folder: string): string => join(folder, '.running');

/** The living process of this machine that has a folder. */
export function holderOf(folder: string): number | undefined {
  try {
    const [pid, host] = readFileSync(lockOf(folder), 'utf8').split(' ');
    return host === hostname() && Number(pid) > 0 && isAlive(Number(pid)) ? Number(pid) : undefined;
  } catch {
    return undefined;
  }
}

export const unlockFolder = (folder: string): void => rmSync(lockOf(folder), { force: true });

/** Keeps two runs on one machine out of the same folder. */
export function lockFolder(folder: string): void {
  const [path, holder] = [lockOf(folder), holderOf(folder)];
  if (holder && holder !== process.pid)
    throw new InputError(
      '--out',
      `${folder} is in use by process ${holder}. Wait for it; if that is no run, delete ${path}.`,
    );
  writing(folder, () => writeFileSync(path, `${process.pid} ${hostname()}`));
}
