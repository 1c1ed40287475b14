/** The classical spectral method: a direct sum over pairs of modes. */
import { product } from '../../base/arrays';
import { largestWave, type VelocityGrid } from '../../phase-space/velocity-grid';
import { transformSeconds, type EngineTraits } from '../../runtime/engines/catalogue';
import { keptBytes } from './classical-sum/gain';
import { tableSize } from './classical-sum/kernel-modes';
import { createClassicalOperator } from './classical-sum/operator';
import { ROW_CACHE_BYTES } from './classical-sum/weights';
import type { Workload } from './collisions';
import { defineCollisions, refuseOwnLaw, refuseSeparable } from './model';
import { paddedSize } from './operators/padding';
import { SPECTRAL_FIELDS, spectralCollisions, spectralDefaults } from './spectral';

/** R over the shortest half-width: the largest at which the periodic images of f do not meet. */
const RADIUS_SHARE = 4 / (3 + Math.SQRT2);

/** The time for one pair of modes: in units of an engine's transforms, and to lay out its weight where those are not kept. */
const [TERM_TRANSFORMS, LAYOUT_SECONDS] = [6, 2.5e-10];

function workloadOf(grid: VelocityGrid, radius: number, engine: EngineTraits): Workload {
  const padded = product(grid.points.map(paddedSize));
  const terms = (0.75 ** grid.dimensions * product(grid.points.map((size) => size - 1)) ** 2) / 4;
  return {
    seconds:
      terms * (TERM_TRANSFORMS * engine.transformSeconds + (keptBytes(grid) ? 0 : LAYOUT_SECONDS)) +
      3e-7 * grid.count +
      6 * transformSeconds(padded, engine),
    setupSeconds: 0.2 + 1e-5 * grid.count,
    parts: grid.count / 64,
    tableBytes: 8 * tableSize(radius, largestWave(grid)) * tableSize(radius, largestWave(grid) / 2),
    sharedBytes: keptBytes(grid),
    threadBytes: 110 * padded,
    heapBytes:
      200 * grid.count + Math.min(ROW_CACHE_BYTES, grid.count ** 2 / (grid.dimensions === 2 ? 5 : 200)),
  };
}

export const classical = defineCollisions({
  type: 'classical',
  label: 'Classical spectral',
  position: 2,
  fields: SPECTRAL_FIELDS,
  defaults(given, context) {
    refuseOwnLaw('classical', context);
    refuseSeparable('classical', context);
    return spectralDefaults(given, context, RADIUS_SHARE);
  },
  create: (settings, context) =>
    spectralCollisions(settings, context, {
      radiusShare: RADIUS_SHARE,
      workload: (engine) => workloadOf(context.velocities, settings.radius, engine),
      createOperator: (operands) => createClassicalOperator(context.gas, settings.radius, operands),
    }),
});
