/** SI needs a real gas. This turns a scaled case of any gas into the nearest one of a real gas, still scaled. */
import { InputError } from '../base/errors';
import { withChanges, type Draft } from '../base/paths';
import { significant } from '../base/rounding';
import { meanFreePath, type Gas } from '../physics/gases/gas';
import { SPECIES, type Species } from '../physics/gases/species';
import { referenceStateOf } from '../physics/initial/initial-condition';
import { nameOfGas } from './describe';
import { withDimensions } from './dimensions';
import { asHardSpheres } from './mixture-conversion';
import { resolveCase } from './resolve';
import type { Case } from './schema';

const USUAL_SPECIES: Species = 'argon';

const speciesLike = ({ species, exponent, kernel }: Gas): Species | undefined =>
  species ??
  (Object.keys(SPECIES) as Species[]).find(
    (name) => kernel === undefined && Math.abs(2 * (1 - SPECIES[name].omega) - exponent) < 1e-9,
  );

/** Unit density and temperature, as BKW has: T = 3/4 + u²/3. */
const TWO_BEAMS = {
  type: 'maxwellians',
  components: [1, -1].map((sign) => ({
    density: 0.5,
    velocity: [sign * Math.sqrt(0.75), 0, 0],
    temperature: 0.75,
  })),
};

/** `notes` says in what it is another problem. The mean free path stays. */
export function asRealGas(checked: Case): { draft: Draft; notes: string[] } {
  const { gas, initial } = resolveCase(checked).problem;
  const state = referenceStateOf(initial);
  const [isPlanar, isBkw] = [checked.velocity.dimensions === 2, checked.initial.type === 'bkw'];
  const [like, collides] = [speciesLike(gas), gas.constant > 0];
  if (checked.initial.type === 'disc')
    throw new InputError('initial.type', 'is a disc, where f is 1 in any units. Give f as a formula first.');
  const mixed = gas.mixture && asHardSpheres(gas);
  const variance = significant(state.temperature, 6);
  const draft = withChanges(withDimensions(checked as Draft, 3), {
    gas: {
      ...(mixed ? { mixture: mixed.mixture } : { species: like ?? USUAL_SPECIES }),
      ...(collides ? { meanFreePath: meanFreePath(gas, state) } : { constant: 0 }),
      ...(gas.alpha !== undefined && { alpha: gas.alpha }),
      ...(checked.gas?.scattering && { scattering: checked.gas.scattering }),
    },
    ...(isBkw && { initial: { ...checked.initial, ...TWO_BEAMS } }),
    ...(isPlanar &&
      'f' in checked.initial && {
        'initial.f': `(${checked.initial.f}) * exp(-vz^2 / (2 * ${variance})) / sqrt(2 * pi * ${variance})`,
      }),
  });
  const notes = [
    mixed?.isSame === false && collides && 'In SI, model gases are hard spheres, so those take their place.',
    !mixed &&
      !like &&
      collides &&
      `SI needs a real gas, so ${USUAL_SPECIES} takes the place of ${nameOfGas(gas)}.`,
    isPlanar && 'Velocities now have three components.',
    isBkw && 'BKW has no form in SI, so two beams with its density and temperature take its place.',
  ];
  return { draft, notes: notes.filter((note) => note !== false) };
}
