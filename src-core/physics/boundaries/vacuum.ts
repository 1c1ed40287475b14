import { defineBoundary, forEachIncoming } from './boundary';

/** Lets out whatever arrives, and sends nothing in. */
export const vacuum = defineBoundary({
  type: 'vacuum',
  label: 'Vacuum',
  position: 3,
  fields: {},
  create: (_given, side) => ({
    side,
    isWall: false,
    specular: 0,
    diffuse: 0,
    attach: (face) => (values) => forEachIncoming(face, (start, end) => values.fill(0, start, end)),
  }),
});
