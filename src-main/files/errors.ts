import { InputError, messageOf } from '../../src-core/base/errors';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path',
  EISDIR: 'it is a folder. Name a file',
  ENOTDIR: 'a part of the path is a file, not a folder. Choose another path',
  EEXIST: 'a file is in the way. Choose another path',
  EACCES: 'permission is denied. Choose another place, or change its permissions',
  EPERM: 'permission is denied. Choose another place, or change its permissions',
  EROFS: 'the folder is read-only. Choose another place',
  EBUSY: 'another program holds it. Close that program and try again',
  ENOSPC: 'the disk is full. Free some space, or choose another disk',
  EDQUOT: 'the disk quota is used up. Free some space, or choose another disk',
  EFBIG: 'the file is too large for this disk. Choose another disk',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one',
};

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? '';

const reasonOf = (error: unknown): string => REASONS[codeOf(error)] ?? messageOf(error);

/** A file that cannot be read is bad input. */
export function reading<Value>(path: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(path, `cannot be read: ${reasonOf(error)}.`);
  }
}

export class WriteError extends Error {}

export const describeWriteError = (path: string, error: unknown): string =>
  `${path} cannot be written: ${reasonOf(error)}.`;

export function writing<Value>(path: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (error instanceof WriteError || error instanceof InputError) throw error;
    throw new WriteError(describeWriteError(path, error), { cause: error });
  }
}
