import { InputError } from './errors';
import { isObject, type Json, type JsonObject } from './json';
import { LIMITS } from './limits';

/** Settings as they are written or typed, before any check. */
export type Draft = JsonObject;

export type Path = readonly (string | number)[];

export function formatPath(path: readonly PropertyKey[]): string {
  return path
    .map((part, index) => (typeof part === 'number' ? `[${part}]` : `${index ? '.' : ''}${String(part)}`))
    .join('');
}

/** Reads `a.b[0].c` and `a.b.0.c`. */
export function parsePath(key: string): Path {
  const parts = key.replace(/\[(\d+)\]/g, '.$1').split('.');
  if (parts.length > LIMITS.nesting || parts.some((part) => !/^\w+$/.test(part) || part === '__proto__')) {
    throw new InputError(key, 'is not a case key. Keys look like time.end or initial.components[0].density.');
  }
  return parts.map((part) => (/^\d+$/.test(part) ? Number(part) : part));
}

export function valueAt(root: unknown, path: Path): Json | undefined {
  return path.reduce<Json | undefined>(
    (value, part) =>
      typeof value === 'object' && value !== null && Object.hasOwn(value, part)
        ? (value as JsonObject)[part]
        : undefined,
    root as Json,
  );
}

function replace(
  current: Json | undefined,
  path: Path,
  depth: number,
  value: Json | undefined,
): Json | undefined {
  if (depth === path.length) return value;
  const part = path[depth];
  if (typeof part === 'number') {
    const list = Array.isArray(current) ? current : [];
    if (part > list.length) {
      throw new InputError(
        formatPath(path),
        `${formatPath(path.slice(0, depth))} has only ${list.length} items.`,
      );
    }
    const item = replace(list[part], path, depth + 1, value);
    return [...list.slice(0, part), ...(item === undefined ? [] : [item]), ...list.slice(part + 1)];
  }
  if (value === undefined && !isObject(current)) return current;
  const object = isObject(current) ? current : {};
  const entries = Object.entries({
    ...object,
    [part]: replace(valueAt(object, [part]), path, depth + 1, value),
  });
  return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
}

/** A copy with one value changed. `undefined` and `null` remove the key. */
export function withValue(draft: Draft, path: Path, value: Json | undefined): Draft {
  return replace(draft, path, 0, value ?? undefined) as Draft;
}

/** New values by key, as `--set` and a warning's remedy give them. */
export type Changes = Record<string, Json>;

export function withChanges(draft: Draft, changes: Changes): Draft {
  return Object.entries(changes).reduce(
    (changed, [key, value]) => withValue(changed, parsePath(key), value),
    draft,
  );
}
