import { z } from 'zod';
import { blaming, InputError } from '../base/errors';
import { isObject, parseJson } from '../base/json';
import { formatPath, type Draft } from '../base/paths';
import { decodeText } from '../base/text';
import { PRODUCT } from '../base/version';

export const draftSchema = z.custom<Draft>(isObject);

export const idSchema = z.string().regex(/^[\w-]{1,64}$/);

/** A name or a label. */
export const storedText = z.string().max(10000);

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
