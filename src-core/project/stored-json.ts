import type { z } from 'zod';
import { formatPath } from '../case/paths';
import { isObject, parseJson } from '../formats/json';
import { decodeText } from '../formats/text';
import { blaming, InputError } from '../problems';
import { PRODUCT } from '../version';

/** Reads a JSON file that this program wrote, unless a later release did. */
export function readStored<Schema extends z.ZodType>(
  name: string,
  bytes: Uint8Array | undefined,
  schema: Schema,
  newest: number,
): z.output<Schema> {
  if (!bytes) throw new InputError(name, 'is missing.');
  const value = blaming(name, () => parseJson(decodeText(bytes)));
  if (isObject(value) && typeof value.format === 'number' && value.format > newest) {
    throw new InputError(
      name,
      `has format ${value.format}, from a newer ${PRODUCT}; this one reads up to ${newest}. Update the app to open it.`,
    );
  }
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(name, `is damaged at ${formatPath(path) || 'its top'}: ${message.toLowerCase()}.`);
}
