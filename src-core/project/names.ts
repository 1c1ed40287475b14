import type { Draft } from '../base/paths';

export const caseName = ({ name }: Draft): string =>
  (typeof name === 'string' || typeof name === 'number' ? String(name).trim() : '') || 'Untitled case';

/** A user's name for something, made safe as a file's name on every system. */
export function fileStemOf(name: string): string {
  return (
    name
      .replace(/[^\p{L}\p{N}_.]+/gu, '-')
      .slice(0, 80)
      .replace(/^[-.]+|[-.]+$/g, '') || 'untitled'
  );
}

export const newId = (): string =>
  Array.from({ length: 3 }, () =>
    Math.floor(Math.random() * 36 ** 4)
      .toString(36)
      .padStart(4, '0'),
  ).join('');
