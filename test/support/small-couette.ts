import { expect } from 'vitest';

const wall = (speed) => ({ type: 'wall', temperature: 1, velocity: [0, speed] });

/** A steady flow that takes a fraction of a second. */
export const SMALL_COUETTE = {
  name: 'Small Couette flow',
  velocity: { dimensions: 2 },
  initial: { type: 'maxwellians', components: [{ density: 1, temperature: 1 }] },
  space: { length: 1, left: wall(-0.1), right: wall(0.1) },
  gas: { meanFreePath: 0.5 },
  method: { type: 'bgk' },
  accuracy: 1e-2,
  steady: true,
};

export function expectAgreement(one, other) {
  expect(Math.abs(one.value - other.value)).toBeLessThanOrEqual(one.error + other.error);
}
