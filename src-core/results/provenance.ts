import { PRODUCT, VERSION } from '../base/version';
import type { ResolvedCase } from '../case/resolved';

export const SOFTWARE = `${PRODUCT} ${VERSION}`;

/** The version and the cases behind an export, as one line of ASCII JSON that any format can hold. */
export function provenanceOf(cases: readonly ResolvedCase[]): string {
  const text = JSON.stringify({ software: PRODUCT, version: VERSION, cases });
  return text.replace(
    /[^ -~]|[<>&^]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
