import { defineBoundary, forEachIncoming } from './boundary';

/** A plane beyond which the flow is its own mirror image. */
export const symmetry = defineBoundary({
  type: 'symmetry',
  label: 'Symmetry plane',
  position: 4,
  fields: {},
  create: (_given, side) => ({
    side,
    isWall: false,
    specular: 1,
    diffuse: 0,
    attach: (face) => (values) =>
      forEachIncoming(face, (start, end, mirror) => values.copyWithin(start, start + mirror, end + mirror)),
  }),
});
