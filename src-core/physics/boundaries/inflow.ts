import { POSITIVE } from '../../base/schema/fields';
import type { FluidState } from '../../phase-space/maxwellian';
import { amountFields, fluidStateOf, STATE_FIELDS } from '../gases/state';
import { defineBoundary, forEachIncoming, type Boundary, type Side } from './boundary';
import { vacuum } from './vacuum';

/** Sends in a Maxwellian, and lets out whatever arrives. */
export const inflowOf = (side: Side, state: FluidState): Boundary => ({
  side,
  isWall: false,
  specular: 0,
  diffuse: 0,
  state,
  attach(face) {
    const emitted = face.maxwellian(state);
    return (values) => forEachIncoming(face, (start, end) => values.set(emitted.subarray(start, end), start));
  },
});

export const inflow = defineBoundary({
  type: 'inflow',
  label: 'Inflow',
  position: 2,
  fields: { ...STATE_FIELDS, ...amountFields({ ...POSITIVE, orZero: true }) },
  create(given, side, scales) {
    const state = fluidStateOf(given, scales);
    return state.density === 0 ? vacuum.create({}, side, scales) : inflowOf(side, state);
  },
});
