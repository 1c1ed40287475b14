import { fluidStateOf } from '../../case/units';
import { formatNumber } from '../../formats/numbers';
import { InputError } from '../../problems';
import { needsLength, type Datum, type DatumContext, type InitialOf } from './datum';
import { mixtureOf, varyingDatum } from './maxwellians';

/** Maxwellians side by side along x. A cell that a border crosses gets its share of each. */
export function piecewiseDatum({ states }: InitialOf<'piecewise'>, context: DatumContext): Datum {
  const length = needsLength(context);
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
  const within = (from: number, to: number): number[] =>
    ends.map((end, index) => Math.max(0, Math.min(to, end) - Math.max(from, starts[index])) / (to - from));
  const half = length / context.mesh.cells[0] / 2;
  return varyingDatum(parts, mixtureOf(parts, within(0, length)), (x) => within(x - half, x + half));
}
