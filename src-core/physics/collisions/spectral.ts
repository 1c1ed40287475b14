/** What the fast and the classical spectral methods share: a truncation radius, and corrections to Q. */
import { InputError } from '../../base/errors';
import { formatNumber } from '../../base/number-format';
import { choice, flag, number, optional, POSITIVE, type ValuesOf } from '../../base/schema/fields';
import type { Precision } from '../../runtime/engines/engine';
import { frequencyAtSpeed, unitRate } from '../gases/gas';
import { isPowerLaw, lawOf } from '../gases/kernel';
import { largestMeanShape } from '../gases/kernel-means';
import { hasUnlikeMasses } from '../gases/mixture';
import type { GridCollisions, Workload } from './collisions';
import { fluxFrequenciesOf } from './flux-frequencies';
import type { CollisionContext, DefaultsContext } from './model';
import { balancedFinely, balancedGlobally, balancedLocally } from './operators/balance';
import { conserving } from './operators/conserve';

export const SPECTRAL_FIELDS = {
  radius: optional(
    number(
      {
        label: 'Truncation radius',
        symbol: 'R',
        help: 'Collisions that change a velocity by more are left out.',
        unit: 'm/s',
        advanced: true,
      },
      POSITIVE,
    ),
  ),
  conserve: optional(
    flag({
      label: 'Conserve',
      name: 'conservation',
      help: 'Keep momentum and energy to rounding.',
      advanced: true,
    }),
  ),
  balanced: optional(
    flag({
      label: 'Balanced',
      name: 'balancing',
      help: 'Subtract Q(M), so that a Maxwellian is stationary.',
      advanced: true,
    }),
  ),
  equilibrium: optional(
    choice(
      {
        label: 'Balanced on',
        name: 'Maxwellian of the balancing',
        help: 'The local M doubles the cost; the global one serves near equilibrium.',
        when: ({ siblings }) => Boolean(siblings.balanced),
        advanced: true,
      },
      { local: 'Local Maxwellian', global: 'Global Maxwellian' },
    ),
  ),
};

export interface SpectralSettings {
  radius: number;
  conserve: boolean;
  balanced: boolean;
  equilibrium?: 'local' | 'global';
}

export function spectralDefaults(
  given: ValuesOf<typeof SPECTRAL_FIELDS>,
  { gas, velocities, stiff, hasSpace }: DefaultsContext,
  radiusShare: number,
): SpectralSettings {
  const halfWidth = Math.min(...velocities.halfWidths);
  const {
    radius = radiusShare * halfWidth,
    // One grid for unlike masses is coarse for the heavy species and narrow for the light one.
    conserve = hasUnlikeMasses(gas),
    balanced = hasUnlikeMasses(gas),
    equilibrium = hasUnlikeMasses(gas) && !hasSpace ? 'global' : 'local',
  } = given;
  if (radius > 2 * halfWidth) {
    throw new InputError(
      'method.radius',
      `is wider than the whole box. Keep it under ${formatNumber(2 * halfWidth)}, or leave it out.`,
    );
  }
  if (stiff) return { radius, conserve: true, balanced: true, equilibrium: 'local' };
  return { radius, conserve, balanced, ...(balanced && { equilibrium }) };
}

const [PROJECTION_SECONDS_PER_POINT, FIT_SECONDS_PER_POINT] = [4e-9, 2e-9];

/** The truncated kernel sees relative speeds from about half a cell up to R, and a separable one has up to a quarter more collisions. */
function fastestRate({ gas, velocities }: CollisionContext, radius: number): number {
  const { dimensions, halfWidths, points } = velocities;
  if (isPowerLaw(gas))
    return frequencyAtSpeed(gas, dimensions, gas.scattering === 'separable' ? 1.25 : 1, radius);
  const slowest = Math.min(radius, ...halfWidths.map((halfWidth, axis) => halfWidth / points[axis]));
  // A kernel that is steeper than g gains more from the corners of the truncation.
  return unitRate(gas, dimensions) * largestMeanShape(lawOf(gas), dimensions, slowest, 1.15 * radius);
}

/** The cost with the corrections, of so many values of f. */
export function spectralWorkload(
  { conserve, equilibrium }: SpectralSettings,
  count: number,
  work: Workload,
): Workload {
  const evaluations = equilibrium === 'local' ? 2 : 1;
  const projection = conserve ? PROJECTION_SECONDS_PER_POINT * count : 0;
  const fitting = equilibrium === 'local' ? FIT_SECONDS_PER_POINT * count : 0;
  return { ...work, seconds: evaluations * work.seconds + projection + fitting };
}

/** A spectral operator with the corrections that its settings ask for. */
export function spectralCollisions(
  settings: SpectralSettings,
  { gas, velocities }: CollisionContext,
  plain: Pick<GridCollisions, 'workload' | 'createOperator'> & { radiusShare: number; precision?: Precision },
): GridCollisions {
  const { radius, conserve, balanced, equilibrium } = settings;
  const unitFrequency = fastestRate({ gas, velocities }, radius);
  return {
    kind: 'grid',
    isBoltzmann: true,
    truncation: { radius, usual: plain.radiusShare * Math.min(...velocities.halfWidths) },
    fastestFrequency: (density) => unitFrequency * density,
    fluxFrequencies: fluxFrequenciesOf({ gas, velocities }),
    workload: (engine, symmetries) =>
      spectralWorkload(settings, velocities.count, plain.workload(engine, symmetries)),
    createOperator(context) {
      let operator = plain.createOperator(context);
      if (equilibrium === 'global') operator = balancedGlobally(operator, context.totals(), context);
      else if (balanced)
        operator = (plain.precision === 'single' ? balancedFinely : balancedLocally)(operator, context);
      return conserve ? conserving(operator, velocities) : operator;
    },
  };
}
