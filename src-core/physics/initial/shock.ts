import { InputError } from '../../base/errors';
import { formatNumber } from '../../base/number-format';
import { significant } from '../../base/rounding';
import { number, optional, POSITIVE, type ValuesOf } from '../../base/schema/fields';
import { inShares, type FluidState } from '../../phase-space/maxwellian';
import { meanFreePath, type Gas } from '../gases/gas';
import { amountFields, fluidStateOf, fractionsField, temperatureField, type Scales } from '../gases/state';
import {
  defineInitial,
  requiredLength,
  type InitialCondition,
  type InitialContext,
} from './initial-condition';
import { varyingSum } from './maxwellian-sums';

const fields = {
  mach: number(
    {
      label: 'Mach number',
      name: 'Mach number',
      help: 'Of the gas that flows in from the left, whose state follows.',
      example: 1.59,
    },
    { most: 100 },
  ),
  ...amountFields(POSITIVE),
  temperature: optional(temperatureField),
  fractions: fractionsField,
  position: optional(
    number(
      {
        label: 'Position',
        name: 'position of the shock',
        symbol: 'x',
        help: 'The middle, if left out.',
        unit: 'm',
      },
      POSITIVE,
    ),
  ),
};

type Given = ValuesOf<typeof fields>;

/** The states before and behind a standing shock, by the relations of Rankine and Hugoniot. The gas flows towards +x. */
function shockStates(
  { mach, density, pressure, numberDensity, temperature = 1, fractions }: Given,
  scales: Scales,
): [FluidState, FluidState] {
  const rest = fluidStateOf(
    {
      density: density ?? ((pressure ?? numberDensity) ? undefined : 1),
      pressure,
      numberDensity,
      temperature,
      fractions,
    },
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
      ...rest,
      density: rest.density * compression,
      velocity: along(speed / compression),
      temperature: (rest.temperature * pressureRatio) / compression,
    },
  ];
}

/** A rough fit to the thickness of hard spheres' shocks, with the mean free path at the middle temperature. */
function expectedThickness(given: Given, gas: Gas, scales: Scales): number {
  const [upstream, downstream] = shockStates(given, scales);
  const middle = { ...upstream, temperature: (upstream.temperature + downstream.temperature) / 2 };
  return meanFreePath(gas, middle) * (1.7 + 2.3 / (given.mach - 1));
}

/** Mott-Smith's mixture of the two states, which already carries the right fluxes and so settles quickly. */
function create(initial: Given, context: InitialContext): InitialCondition {
  const length = requiredLength(context);
  const { position = length / 2 } = initial;
  if (position >= length)
    throw new InputError('initial.position', `must lie inside the space, below ${formatNumber(length)}.`);
  const states = shockStates(initial, context);
  const thickness = Math.min(
    length / 20,
    meanFreePath(context.gas, states[0]) * Math.max(0.5, 0.6 / (initial.mach - 1)),
  );
  const sharesAt = (x: number): number[] =>
    [1, -1].map((sign) => 1 / (1 + Math.exp((sign * (x - position)) / thickness)));
  return {
    ...varyingSum(states, inShares(states, [position / length, 1 - position / length]), sharesAt),
    referenceState: states[0],
    front: { position, thickness: expectedThickness(initial, context.gas, context), states },
  };
}

export const shock = defineInitial({
  type: 'shock',
  label: 'Normal shock',
  position: 7,
  fields,
  takesMixtures: true,
  faults: ({ mach, temperature }, { si }) => [
    ...(mach <= 1
      ? [{ key: 'initial.mach', message: 'must be greater than 1: a subsonic flow has no shock.' }]
      : []),
    ...(si && temperature === undefined
      ? [{ key: 'initial.temperature', message: 'is required in SI units.' }]
      : []),
  ],
  inflows: shockStates,
  // The tails fall by about e⁴ in each thickness, the upstream one of a strong shock more slowly.
  naturalLength: (given, gas, scales) =>
    significant((7 + Math.min(5, given.mach)) * expectedThickness(given, gas, scales), 2),
  create,
});
