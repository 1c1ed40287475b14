import { InputError } from '../../base/errors';
import { number, optional, type Circumstances } from '../../base/schema/fields';
import { rangeOf } from '../../runtime/threads/team';
import { powerAtRest } from '../gases/kernel-faults';
import { defineCollisions, refuseSeparable } from './model';

const LEAST_IN_MIXTURE = 100;

const isBatch = ({ siblings }: Circumstances): boolean => siblings.batches !== undefined;

const fields = {
  particles: optional(
    number({ label: 'Particles', symbol: 'N', help: 'In each run.' }, { least: 10, most: 1e8, whole: true }),
  ),
  runs: optional(
    number(
      { label: 'Runs', help: 'Their spread gives the standard errors.' },
      { least: 1, most: 1e6, whole: true },
    ),
  ),
  batches: optional(
    number(
      { label: 'Batches', help: 'A cluster cuts the runs into so many parts.', when: isBatch },
      { least: 1, whole: true },
    ),
  ),
  batch: optional(
    number(
      { label: 'Batch', help: 'The part that this case computes, from 1.', when: isBatch },
      { least: 1, whole: true },
    ),
  ),
  seed: optional(
    number(
      { label: 'Seed', help: 'The same seed gives the same numbers.' },
      { least: 0, most: Number.MAX_SAFE_INTEGER, whole: true },
    ),
  ),
};

export const monteCarlo = defineCollisions({
  type: 'monte-carlo',
  label: 'Monte Carlo',
  position: 3,
  fields,
  takesMixtures: true,
  defaults({ particles = 10000, runs = 10, seed = 1, batch = 1, batches = 1 }, context) {
    refuseSeparable('monte-carlo', context);
    const { kernel } = context.gas;
    if (kernel !== undefined && powerAtRest(kernel, context.velocities.dimensions) < -0.01)
      throw new InputError(
        'gas.kernel',
        'has no bound towards g = 0, and Monte Carlo needs one. Write max(g, 0.1) in place of g, or set method.type to "fast".',
      );
    if (context.gas.mixture && particles < LEAST_IN_MIXTURE)
      throw new InputError(
        'method.particles',
        `must be at least ${LEAST_IN_MIXTURE} in a mixture, whose species share them. Raise it.`,
      );
    if (batches > runs)
      throw new InputError('method.batches', `must be at most method.runs, which is ${runs}.`);
    if (batch > batches)
      throw new InputError('method.batch', `must be at most method.batches, which is ${batches}.`);
    return { particles, runs, seed, ...(batches > 1 && { batches, batch }) };
  },
  create: ({ particles, runs, seed, batch = 1, batches = 1 }) => ({
    kind: 'particles',
    particles,
    runs,
    seed,
    share: rangeOf({ rank: batch - 1, size: batches }, runs),
  }),
});
