/** Slight waves of wave number 1 in a 2D gas at unit density and temperature, in Hermite's polynomials. It shares nothing with the solver. */
import { Matrix } from 'ml-matrix';

/** exp(A), by Taylor's series and squaring. */
function exponential(matrix) {
  const squarings = Math.max(0, Math.ceil(Math.log2(8 * matrix.clone().abs().max())) + 2);
  const small = matrix.clone().div(2 ** squarings);
  // The identity is kept apart, so that slow modes keep their digits beside stiff ones.
  let excess = small.clone().div(5);
  for (const order of [4, 3, 2, 1]) excess = small.mmul(excess).add(small).div(order);
  for (let round = 0; round < squarings; round++) excess = excess.mmul(excess).add(excess).add(excess);
  return excess.add(Matrix.eye(matrix.rows));
}

/** Chains of degrees in vx. Every mode relaxes at 1/μ, but for the given ones, each at a share of that. */
function history(chains, modes, viscosity, interval, outputs) {
  const length =
    viscosity < 0.01 ? 10 : Math.ceil(30 + Math.min(60 * viscosity, 0.8 * (interval * outputs) ** 2));
  const rates = Matrix.eye(chains * length).mul(-1 / viscosity);
  for (let index = 0; index < chains * length; index++) {
    const degree = index % length;
    if (degree > 0) rates.set(index, index - 1, -Math.sqrt(degree)).set(index - 1, index, Math.sqrt(degree));
  }
  for (const [share, ...parts] of modes) {
    for (const [chain, degree, weight] of parts) {
      for (const [otherChain, otherDegree, otherWeight] of parts) {
        const [row, column] = [chain * length + degree, otherChain * length + otherDegree];
        rates.set(row, column, rates.get(row, column) + ((1 - share) * weight * otherWeight) / viscosity);
      }
    }
  }
  const step = exponential(rates.mul(interval));
  const states = [Matrix.zeros(chains * length, 1).set(0, 0, 1)];
  while (states.length <= outputs) states.push(step.mmul(states.at(-1)));
  return states.map((state) => (chain, degree) => state.get(chain * length + degree, 0));
}

/** Shakhov's model from a density of cos x. The amplitudes of cos x in the density, and of sin x in the other two. */
export function soundWave(viscosity, prandtl, interval, outputs) {
  const modes = [
    [0, [0, 0, 1]],
    [0, [0, 1, 1]],
    [0, [0, 2, Math.SQRT1_2], [1, 0, Math.SQRT1_2]],
    [prandtl, [0, 3, Math.sqrt(0.75)], [1, 1, 0.5]],
  ];
  return history(2, modes, viscosity, interval, outputs).map((at) => ({
    density: at(0, 0),
    velocity: -at(0, 1),
    heatFlux: (Math.sqrt(6) * at(0, 3) + Math.SQRT2 * at(1, 1)) / 2,
  }));
}

/** BGK from a velocity of cos x along y. The amplitudes of cos x in that, and of sin x in the stress. */
export const shearWave = (viscosity, interval, outputs) =>
  history(1, [[0, [0, 0, 1]]], viscosity, interval, outputs).map((at) => ({
    velocity: at(0, 0),
    stress: -at(0, 1),
  }));
