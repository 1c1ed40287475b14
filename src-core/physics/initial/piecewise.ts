import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { formatNumber } from '../../base/number-format';
import { group, list, number, optional, POSITIVE, type ValuesOf } from '../../base/schema/fields';
import { inShares } from '../../phase-space/maxwellian';
import { fluidStateOf, STATE_FIELDS } from '../gases/state';
import {
  defineInitial,
  requiredLength,
  type InitialCondition,
  type InitialContext,
} from './initial-condition';
import { varyingSum } from './maxwellian-sums';

const fields = {
  states: list(
    { label: 'States' },
    group(
      { label: 'State' },
      {
        until: optional(
          number(
            { label: 'Up to', name: 'right end', symbol: 'x', help: 'Equal parts if left out.', unit: 'm' },
            POSITIVE,
          ),
        ),
        ...STATE_FIELDS,
      },
    ),
    LIMITS.components,
  ),
};

/** Maxwellians side by side along x. A cell that a border crosses gets its share of each. */
function create({ states }: ValuesOf<typeof fields>, context: InitialContext): InitialCondition {
  const length = requiredLength(context);
  const ends = states.map(
    ({ until }, index) =>
      until ?? (index === states.length - 1 ? length : ((index + 1) * length) / states.length),
  );
  const starts = [0, ...ends];
  ends.forEach((end, index) => {
    const last = index === states.length - 1;
    if (end > starts[index] && (last ? end >= length * (1 - 1e-12) : end < length)) return;
    const demand = last
      ? 'reach the end of the space; leave it out'
      : `lie between ${formatNumber(starts[index])} and ${formatNumber(length)}`;
    throw new InputError(`initial.states[${index}].until`, `must ${demand}.`);
  });
  const parts = states.map((state) => fluidStateOf(state, context));
  const sharesBetween = (from: number, to: number): number[] =>
    ends.map((end, index) => Math.max(0, Math.min(to, end) - Math.max(from, starts[index])) / (to - from));
  const cellWidth = length / context.mesh.cells[0];
  const initial = varyingSum(parts, inShares(parts, sharesBetween(0, length)), (x, width = cellWidth) =>
    sharesBetween(x - width / 2, x + width / 2),
  );
  return { ...initial, jumps: ends.slice(0, -1) };
}

export const piecewise = defineInitial({
  type: 'piecewise',
  label: 'States side by side',
  position: 6,
  fields,
  takesMixtures: true,
  create,
});
