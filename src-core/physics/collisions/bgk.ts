import { defineCollisions } from './model';
import { relaxationCollisions } from './relaxation';

/** f⁺ is the Maxwellian of f, and ν = p/μ. The Prandtl number is 1. */
export const bgk = defineCollisions({
  type: 'bgk',
  label: 'BGK model',
  position: 4,
  fields: {},
  defaults: () => ({}),
  create: (_settings, context) =>
    relaxationCollisions(context, {
      frequencyRatio: 1,
      fastestRatio: 1,
      prandtl: 1,
      secondsPerPoint: 4.8e-9,
    }),
});
