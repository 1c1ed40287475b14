/** The settings with which a run was made, and how its case has changed since. */
import { InputError } from '../base/errors';
import { orFault } from '../base/or-fault';
import { formatPath, valueAt, withValue, type Draft } from '../base/paths';
import { readInUnit } from '../base/quantity-text';
import { checkCase } from '../case/check';
import { differencesBetween, type Difference } from '../case/differences';
import { fieldsOf } from '../case/field-tree';
import { refinedKeys } from '../case/numerical-keys';
import { resolveCase } from '../case/resolve';
import { describeValue } from '../case/value-text';
import { describeKey } from '../case/wording';
import type { ProjectRun } from './model';

export interface RunSetting {
  key: string;
  name: string;
  text: string;
  /** Whether it was left to the program. */
  isChosen: boolean;
}

/** The case as the user had set it, with the end to which the run has since been extended. */
export function draftOfRun({ startedFrom, case: resolved }: ProjectRun): Draft {
  if (!startedFrom) return resolved as unknown as Draft;
  const end = orFault(() => readInUnit(String(valueAt(startedFrom, ['time', 'end'])), 's'));
  return !resolved.time || resolved.time.end === end
    ? startedFrom
    : withValue(startedFrom, ['time', 'end'], resolved.time.end);
}

/** `first` is the run's value, and `second` the case's. */
export function differencesFromCase(run: ProjectRun, draft: Draft): Difference[] {
  if (run.startedFrom) return differencesBetween(draftOfRun(run), draft);
  // All that is known has every default filled in, so the case gets its own. What the run refined does not count.
  const resolved = orFault(() => resolveCase(checkCase(draft)).resolved);
  if (resolved instanceof InputError) return [];
  const refined = refinedKeys((resolved.steady ?? resolved.time).refine);
  return differencesBetween(draftOfRun(run), resolved as unknown as Draft).filter(
    ({ key }) => !refined.includes(key) && !key.endsWith('.refine'),
  );
}

/** Those of the problem come before those of the method. */
export function settingsOf({ case: resolved, startedFrom }: ProjectRun): RunSetting[] {
  const draft = resolved as unknown as Draft;
  return fieldsOf(draft)
    .sort((left, right) => Number(Boolean(left.field.numerical)) - Number(Boolean(right.field.numerical)))
    .flatMap(({ path, field }) => {
      const [key, value] = [formatPath(path), valueAt(draft, path)];
      const isListed =
        !['group', 'list'].includes(field.kind) && !/^name$|\.refine$|(?<!^method)\.type$/.test(key);
      const isReplaced = resolved.gas.kernel !== undefined && /^gas\.(exponent|scattering)$/.test(key);
      if (value === undefined || !isListed || isReplaced) return [];
      const isChosen = startedFrom !== undefined && valueAt(startedFrom, path) === undefined;
      return { key, name: describeKey(draft, key).name, text: describeValue(draft, key, value), isChosen };
    });
}
