import type { FluidState } from '../../phase-space/maxwellian';
import { fluidStateOf, STATE_FIELDS } from '../gases/state';
import { defineBoundary, forEachIncoming, type Boundary, type Side } from './boundary';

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
  fields: STATE_FIELDS,
  create: (given, side, scales) => inflowOf(side, fluidStateOf(given, scales)),
});
