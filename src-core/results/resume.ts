import { mapValues } from '../base/arrays';
import { InputError, type Fault } from '../base/errors';
import type { Json } from '../base/json';
import { formatNumber } from '../base/number-format';
import { orFault } from '../base/or-fault';
import { parsePath, valueAt, withChanges, type Changes, type Draft } from '../base/paths';
import { givenBoundariesOf } from '../case/assembly';
import { flatten, writeValue } from '../case/assignments';
import { checkBoundariesFit } from '../case/box';
import { checkCase } from '../case/check';
import { constituentsOf } from '../case/mixture';
import { DEFAULT_SCHEME } from '../case/models';
import { refinedKeys } from '../case/numerical-keys';
import { planRun, type CaseSource, type Machine, type Plan, type RunOptions } from '../case/plan';
import { resolveCase } from '../case/resolve';
import { eachAxis, hasSurfaces } from '../case/resolved';
import type { Case } from '../case/schema';
import { timeAlong } from '../solvers/solver';
import { checksumOf, type Checkpoint } from './checkpoint';

/** Keys that change nothing about a run. */
export const FREE_KEYS: readonly string[] = ['name', 'initial.path'];

/** For a flow, another version may choose these otherwise. Left out, they stay as the run found them. */
const CHOSEN_KEYS = ['velocity.halfWidth', 'method.radius', 'time.step', 'time.outputEvery'];

/** The keys in which two cases differ, each as a message. */
export function differences(earlier: unknown, now: unknown, ignored: readonly string[] = []): Fault[] {
  const [before, after] = [earlier, now].map((each) => new Map(flatten(each)));
  const show = (value?: Json): string => (value === undefined ? 'left out' : writeValue(value));
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((key) => !ignored.includes(key) && show(before.get(key)) !== show(after.get(key)))
    .map((key) => ({
      key,
      message: `was ${show(before.get(key))} and is now ${show(after.get(key))}, so the run cannot be resumed. Put it back, or start afresh.`,
    }));
}

/** The keys that say only how far a run goes, with the values that a case gives them. */
function extentOf({ time, steady }: Case, stored: Draft): Changes {
  if (!time)
    return { 'steady.iterations': steady?.iterations ?? valueAt(stored, ['steady', 'iterations']) ?? null };
  const isSteadyFree = time.steady !== undefined && valueAt(stored, ['time', 'steady']) !== undefined;
  return { 'time.end': time.end, ...(isSteadyFree && { 'time.steady': time.steady }) };
}

/** The stored case, going as far as is now asked for. Nothing else may have changed, but its name. */
export function continuedCase({ draft, file }: CaseSource, stored: Draft): Draft {
  const checked = checkCase(draft);
  const extent = extentOf(checked, stored);
  // Defaults that follow from the end stay as the run found them.
  const earlier = mapValues(extent, (value, key) => valueAt(stored, parsePath(key)) ?? value);
  // So does the usual scheme, where another would now be chosen.
  if (
    checked.time &&
    !checked.time.scheme &&
    !checked.accuracy &&
    valueAt(stored, ['time', 'scheme']) === DEFAULT_SCHEME.type
  )
    earlier['time.scheme'] = DEFAULT_SCHEME.type;
  const asBefore = resolveCase(checkCase(withChanges(draft, earlier)), file).resolved;
  const given = new Set(flatten(checked).map(([key]) => key));
  const refined = refinedKeys(valueAt(stored, ['time', 'refine']) as string | undefined);
  const chosen = checked.space && checked.time ? CHOSEN_KEYS.filter((key) => !given.has(key)) : [];
  const changed = differences(stored, asBefore, [...FREE_KEYS, ...refined, ...chosen]);
  // A default that follows from a changed key is not the user's doing.
  if (changed.length > 0)
    throw new InputError(
      changed.some(({ key }) => given.has(key)) ? changed.filter(({ key }) => given.has(key)) : changed,
    );
  return withChanges(stored, extent);
}

/** The box was chosen for what the boundaries did until the earlier end, and a resumed run cannot widen it. A device lays its velocities out anew. */
function checkBoxStillHolds(continued: Case): void {
  const { halfWidth, dimensions } = continued.velocity;
  if (!continued.time || halfWidth === undefined || hasSurfaces(continued)) return;
  const fault = orFault(() =>
    checkBoundariesFit(
      { mixture: constituentsOf(continued) },
      givenBoundariesOf(continued),
      eachAxis(halfWidth, dimensions),
    ),
  );
  if (fault instanceof InputError)
    throw new InputError(
      'time.end',
      `takes ${fault.problems[0].key} beyond what this run's box of velocities can hold. Give an earlier end, or start afresh.`,
    );
}

/** Unless told otherwise, it takes the checkpoint's engine and thread count, which give the bits of an unbroken run. */
export function planResumption(
  source: CaseSource,
  checkpoint: Checkpoint,
  options: RunOptions,
  machine: Machine,
): Plan {
  const draft = continuedCase(source, checkpoint.case);
  if (checksumOf(source.file) !== checkpoint.fileChecksum) {
    throw new InputError(
      'initial.path',
      'holds other values than the run started from, so it cannot be resumed. Put them back, or start afresh.',
    );
  }
  checkBoxStillHolds(checkCase(draft));
  const usable = machine.missingEngines?.[checkpoint.engine] ? undefined : checkpoint.engine;
  const engine = (options.engine === 'auto' ? undefined : options.engine) ?? usable;
  const instructionSet = machine.instructionSets?.find((name) => name === checkpoint.instructionSet);
  const plan = planRun(
    { draft, file: source.file },
    { engine, threads: options.threads ?? checkpoint.threads },
    machine,
  );
  const reached = timeAlong(checkpoint.position.leg);
  const end = plan.case.time?.end;
  if (end !== undefined && end !== valueAt(checkpoint.case, ['time', 'end']) && end <= reached * (1 + 1e-9)) {
    throw new InputError(
      'time.end',
      `must lie beyond t = ${formatNumber(reached, 6)}, which the run has reached.`,
    );
  }
  const continued = {
    ...plan,
    instructionSet: plan.instructionSet && (instructionSet ?? plan.instructionSet),
  };
  const same =
    plan.engine === checkpoint.engine &&
    continued.instructionSet === checkpoint.instructionSet &&
    plan.cost.threads === checkpoint.threads;
  const note = `resumed from ${checkpoint.engine} on ${checkpoint.threads} thread${checkpoint.threads === 1 ? '' : 's'}`;
  return {
    ...continued,
    engineReason: same ? note : `${note}, so the last digits may differ from those of an unbroken run`,
  };
}
