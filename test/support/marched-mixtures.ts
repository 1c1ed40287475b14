/** Small mixtures in time, and their closed forms. */
export const maxwellians = (...components) => ({ type: 'maxwellians', components });

/** Hard spheres. The first species has mass and diameter 1. */
export const binary = (mass, diameter = 1) => ({
  mixture: [
    { mass: 1, diameter: 1 },
    { mass, diameter },
  ],
});

/** Each species as a Maxwellian of its own. */
export const apart = (...states) =>
  maxwellians(
    ...states.map((state, own) => ({ ...state, fractions: states.map((_, other) => Number(other === own)) })),
  );

/** Far too coarse for physics, but enough for what holds on any grid. */
export const COARSE = {
  velocity: { dimensions: 3, points: 12, halfWidth: 6 },
  method: { degree: 7, tolerance: 0.01 },
};

/** Krook and Wu's solution for the masses 1 and 2, from the time at which K = 0.65. */
export function krookWu() {
  const masses = [1, 2];
  const r = (4 * masses[0] * masses[1]) / (masses[0] + masses[1]) ** 2;
  const widthAt = (time) => 1 - 0.35 * Math.exp((-(1 + (r * (3 - 2 * r)) / 2) * time) / 6);
  const [like, unlike] = [1 / (4 * Math.PI), 1 / (8 * Math.PI)];
  const K = widthAt(0);
  const energy = `m * (vx^2 + vy^2 + vz^2) / ${2 * K}`;
  return {
    gas: {
      exponent: 0,
      mixture: masses.map((mass) => ({ mass })),
      constants: [
        [like, unlike],
        [unlike, like],
      ],
    },
    initial: {
      type: 'expression',
      f: `(m / ${2 * Math.PI * K})^1.5 * exp(-${energy}) * (${(5 * K - 3) / (2 * K)} + ${(1 - K) / K} * ${energy})`,
    },
    exact(time, species, squaredSpeed) {
      const [mass, width] = [masses[species], widthAt(time)];
      const scaled = (mass * squaredSpeed) / (2 * width);
      return (
        (mass / (2 * Math.PI * width)) ** 1.5 *
        Math.exp(-scaled) *
        ((5 * width - 3) / (2 * width) + ((1 - width) / width) * scaled)
      );
    },
    /** Σ m ∫ |v|⁴ f. */
    fourthMoment: (time) => 15 * widthAt(time) * (2 - widthAt(time)) * (1 / masses[0] + 1 / masses[1]),
  };
}
