import type { FluidState } from '../../phase-space/maxwellian';
import { fluidStateOf, STATE_FIELDS } from '../gases/state';
import { defineBoundary, type Boundary, type Side } from './boundary';

/** Sends in a Maxwellian, and lets out whatever arrives. */
export const inflowOf = (side: Side, state: FluidState): Boundary => ({
  side,
  isWall: false,
  state,
  emittedDensity: () => state.density,
  attach({ inward, slabLength, maxwellian }) {
    const emitted = maxwellian(state);
    return (values) => {
      for (let slab = 0; slab < inward.length; slab++) {
        if (inward[slab] < 0) continue;
        for (let point = slab * slabLength; point < (slab + 1) * slabLength; point++)
          values[point] = emitted[point];
      }
    };
  },
});

export const inflow = defineBoundary({
  type: 'inflow',
  label: 'Inflow',
  position: 2,
  fields: STATE_FIELDS,
  create: (given, side, scales) => inflowOf(side, fluidStateOf(given, scales)),
});
