import { InputError, type Fault } from '../base/errors';
import type { Json } from '../base/json';
import { formatNumber } from '../base/number-format';
import { valueAt, withChanges, type Draft } from '../base/paths';
import { flatten, writeValue } from '../case/assignments';
import { checkCase } from '../case/check';
import { planRun, type CaseSource, type Machine, type Plan, type RunOptions } from '../case/plan';
import { resolveCase } from '../case/resolve';
import { timeAlong } from '../solvers/solver';
import { checksumOf, type Checkpoint } from './checkpoint';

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

/** The stored case, with the end that is now asked for. Nothing else may have changed, but its name. */
export function continuedCase({ draft, file }: CaseSource, stored: Draft): Draft {
  const { end, steady } = checkCase(draft).time;
  // Defaults that follow from the end stay as the run found them.
  const asBefore = resolveCase(
    checkCase(withChanges(draft, { 'time.end': valueAt(stored, ['time', 'end']) ?? end })),
    file,
  ).resolved;
  const isSteadyFree = steady !== undefined && valueAt(stored, ['time', 'steady']) !== undefined;
  const changed = differences(stored, asBefore, [
    'name',
    'initial.path',
    ...(isSteadyFree ? ['time.steady'] : []),
  ]);
  // A default that follows from a changed key is not the user's doing.
  const given = new Set(flatten(checkCase(draft)).map(([key]) => key));
  if (changed.length > 0)
    throw new InputError(
      changed.some(({ key }) => given.has(key)) ? changed.filter(({ key }) => given.has(key)) : changed,
    );
  return withChanges(stored, { 'time.end': end, 'time.steady': steady ?? null });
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
  const usable = machine.missingEngines?.[checkpoint.engine] ? undefined : checkpoint.engine;
  const engine = (options.engine === 'auto' ? undefined : options.engine) ?? usable;
  const instructionSet = machine.instructionSets?.find((name) => name === checkpoint.instructionSet);
  const plan = planRun(
    { draft, file: source.file },
    { engine, threads: options.threads ?? checkpoint.threads },
    machine,
  );
  const reached = timeAlong(checkpoint.position.leg);
  const isSameEnd = plan.case.time.end === valueAt(checkpoint.case, ['time', 'end']);
  if (!isSameEnd && plan.case.time.end <= reached * (1 + 1e-9)) {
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
