import { fluidStateOf, type Scales } from '../../case/units';
import { meanFreePath } from '../../collision/gas';
import { formatNumber } from '../../formats/numbers';
import { InputError } from '../../problems';
import type { FluidState } from '../maxwellian';
import { needsLength, type Datum, type DatumContext, type InitialOf } from './datum';
import { mixtureOf, varyingDatum } from './maxwellians';

/** The states before and behind a standing shock, by the relations of Rankine and Hugoniot. The gas flows towards +x. */
export function shockStates(
  { mach, density, pressure, temperature = 1 }: InitialOf<'shock'>,
  scales: Scales,
): [FluidState, FluidState] {
  const rest = fluidStateOf(
    { density: density ?? (pressure ? undefined : 1), pressure, temperature },
    scales,
  );
  const heatRatio = 1 + 2 / scales.dimensions;
  const compression = ((heatRatio + 1) * mach ** 2) / ((heatRatio - 1) * mach ** 2 + 2);
  const pressureRatio = (2 * heatRatio * mach ** 2 - heatRatio + 1) / (heatRatio + 1);
  const speed = mach * Math.sqrt(heatRatio * rest.temperature);
  const along = (value: number): number[] => rest.velocity.map((_, axis) => (axis === 0 ? value : 0));
  return [
    { ...rest, velocity: along(speed) },
    {
      density: rest.density * compression,
      velocity: along(speed / compression),
      temperature: (rest.temperature * pressureRatio) / compression,
    },
  ];
}

/** Mott-Smith's mixture of the two states, which already carries the right fluxes and so settles quickly. */
export function shockDatum(initial: InitialOf<'shock'>, context: DatumContext): Datum {
  const length = needsLength(context);
  const { position = length / 2 } = initial;
  if (position >= length)
    throw new InputError('initial.position', `must lie inside the space, below ${formatNumber(length)}.`);
  const states = shockStates(initial, context);
  const width = Math.min(
    length / 20,
    meanFreePath(context.gas, states[0]) * Math.max(0.5, 0.6 / (initial.mach - 1)),
  );
  const sharesAt = (x: number): number[] =>
    [1, -1].map((sign) => 1 / (1 + Math.exp((sign * (x - position)) / width)));
  return {
    ...varyingDatum(states, mixtureOf(states, [position / length, 1 - position / length]), sharesAt),
    reference: states[0],
  };
}
