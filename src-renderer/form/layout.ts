/** Which fields the form shows, and where. */
import { formatPath, valueAt, type Draft, type Path } from '../../src-core/base/paths';
import type { Field } from '../../src-core/base/schema/fields';
import {
  childFields,
  circumstancesOf,
  fieldsOf,
  isInSi,
  speciesCountOf,
} from '../../src-core/case/field-tree';
import { COLLISIONS, INITIAL_CONDITIONS, TIME_SCHEMES } from '../../src-core/case/models';
import { AMOUNT_KEYS } from '../../src-core/physics/gases/state';
import type { FormContext } from './editing';

/** The problem comes first, and the settings of the method fold away below it. */
export type Part = 'problem' | 'numerics';

export type Child = [name: string | number, field: Field];

/** A value under one of these has an effect, or is a fault, even where the field does not apply. */
const KEPT_IN_SIGHT: Child[0][] = [
  'pressure',
  'species',
  'exponent',
  'kernel',
  'constants',
  'knudsen',
  'meanFreePath',
  'rarefaction',
  'gradient',
  'order',
  'nodes',
];

/** A field that does not apply still shows while it is at fault, so that it can be cleared. */
export function isShown({ draft, problems }: FormContext, path: Path, field: Field): boolean {
  const key = formatPath(path);
  return (
    (field.when?.(circumstancesOf(draft, path.slice(0, -1))) ?? true) ||
    problems.some((problem) => problem.key === key) ||
    (KEPT_IN_SIGHT.includes(path[path.length - 1]) && valueAt(draft, path) !== undefined)
  );
}

export function shownChildren(form: FormContext, path: Path, field: Field, part: Part): Child[] {
  const children = childFields(field, valueAt(form.draft, path)).filter(
    ([name, child]) =>
      (name !== 'type' || field.kind === 'group') &&
      // The species have their own table.
      name !== 'mixture' &&
      Boolean(child.numerical) === (part === 'numerics') &&
      isShown(form, [...path, name], child),
  );
  // People who work in SI think of the pressure first.
  const [density, pressure] = AMOUNT_KEYS.map((key) => children.findIndex(([name]) => name === key));
  if (density >= 0 && pressure > density) children.splice(density, 0, ...children.splice(pressure, 1));
  return children;
}

export const numericalKeys = (draft: Draft): { key: string; isGiven: boolean }[] =>
  fieldsOf(draft)
    .filter(({ field }) => field.numerical)
    .map(({ path }) => ({
      key: formatPath(path),
      isGiven: (valueAt(draft, path) ?? undefined) !== undefined,
    }));

const TAKES_MIXTURES: Partial<Record<string, (choice: string) => boolean | undefined>> = {
  'method.type': (choice) => COLLISIONS.get(choice).takesMixtures,
  'initial.type': (choice) => INITIAL_CONDITIONS.get(choice).takesMixtures,
  'time.scheme': (choice) => !TIME_SCHEMES.get(choice).isStiff,
  'gas.scattering': (choice) => choice !== 'separable',
  'method.precision': (choice) => choice !== 'single',
};

/** What follows the label of a choice that a mixture would refuse. */
export function markOfChoice(draft: Draft, key: string, choice: string | number): string {
  const takes = speciesCountOf(draft) > 0 ? TAKES_MIXTURES[key] : undefined;
  return takes && !takes(String(choice)) ? ' (one species only)' : '';
}

/** The field beside which Kn and δ stand: the one that sets them. */
export function rarefactionKey(draft: Draft): string | undefined {
  if (!isInSi(draft)) return draft.space ? 'gas.meanFreePath' : undefined;
  const pressure = fieldsOf(draft).find(({ path, field }) => path[0] === 'initial' && field.unit === 'Pa');
  return pressure ? formatPath(pressure.path) : 'gas.species';
}
