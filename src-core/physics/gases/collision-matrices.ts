/**
 * The linearised operator on Burnett's polynomials, exactly. For a pair with mean velocity G and relative velocity g,
 * S = φ(v) + φ(v*) is a function of the direction of g. Scattering damps its harmonic of degree j at a rate λⱼ, and
 * ⟨φ, −Lφ⟩ = ½ · mean over G and g of |g|^γ Σ λⱼ |Sⱼ|². Every integral is of a polynomial, and taken by a Gauss rule.
 */
import { dot, range, sum } from '../../base/arrays';
import { remembered } from '../../base/memo';
import { gaussLaguerre, radialRule } from '../../base/quadrature';
import { createRadial, familyCount, harmonics, multiplicity, polarRule, radialCount } from './burnett-basis';
import { meanSpeedPower, type Gas } from './gas';
import { separableScale } from './kernel';

/** λⱼ: the mean over the deflection θ of b(θ) (1 − Pⱼ(cos θ)). */
function dampingRates(dimensions: number, power: number, degree: number): number[] {
  const { nodes, weights } = radialRule(4 * degree + 80, Math.PI);
  const measure = nodes.map((angle, node) => weights[node] * Math.sin(angle) ** (dimensions - 2));
  const [zonal, [peak]] = [
    nodes.map((angle) => harmonics(dimensions, degree, angle)[0]),
    harmonics(dimensions, degree, 0),
  ];
  const scale = separableScale(dimensions, power) / sum(measure);
  return range(degree + 1).map(
    (j) =>
      scale *
      dot(
        measure,
        nodes.map((angle, node) => Math.sin(angle / 2) ** power * (1 - zonal[node][j] / peak[j])),
      ),
  );
}

function computeMatrices(
  dimensions: number,
  exponent: number,
  scattering: Gas['scattering'],
  degree: number,
): number[][][] {
  const rates = dampingRates(dimensions, scattering === 'separable' ? exponent - dimensions + 2 : 0, degree);
  const [centres, relatives] = [0, exponent / 2].map((shift) =>
    gaussLaguerre(Math.floor(degree / 2) + 1, dimensions / 2 - 1 + shift),
  );
  const polar = polarRule(dimensions, degree + 1);
  const projectors = polar.nodes.map((angle) => harmonics(dimensions, degree, angle));
  const orders = range(degree + 1);
  const radials = orders.map((l) => createRadial(dimensions, degree, l));
  const matrices = orders.map((l) =>
    range(radialCount(degree, l)).map(() => range(radialCount(degree, l)).fill(0)),
  );

  const addPair = (centre: number, half: number, weight: number): void => {
    const velocities = polar.nodes.map((angle) => [centre + half * Math.cos(angle), half * Math.sin(angle)]);
    const angular = velocities.map(([along, across]) =>
      harmonics(dimensions, degree, Math.atan2(across, along)),
    );
    for (const l of orders) {
      const radial = velocities.map(([along, across]) => radials[l](Math.hypot(along, across)));
      const families = range(familyCount(dimensions, l));
      const members = sum(families.map((m) => multiplicity(dimensions, m)));
      const part = new Float64Array(radialCount(degree, l));
      for (const m of families) {
        // Swapping the two particles reverses g, so S has the even harmonics of φ(v), doubled.
        for (let j = Math.max(2, m + (m % 2)); j <= degree; j += 2) {
          part.fill(0);
          for (let node = 0; node < radial.length; node++) {
            const factor = 2 * polar.weights[node] * projectors[node][m][j] * angular[node][m][l];
            for (let n = 0; n < part.length; n++) part[n] += factor * radial[node][n];
          }
          const share = (weight * rates[j] * multiplicity(dimensions, m)) / (2 * members);
          matrices[l].forEach((row, n) =>
            part.forEach((value, other) => (row[other] += share * part[n] * value)),
          );
        }
      }
    }
  };
  const meanRate = meanSpeedPower(dimensions, 2, exponent);
  centres.nodes.forEach((centre, first) =>
    relatives.nodes.forEach((relative, second) =>
      addPair(
        Math.sqrt(centre),
        Math.sqrt(relative),
        meanRate * centres.weights[first] * relatives.weights[second],
      ),
    ),
  );
  return matrices;
}

/** −L for each degree l of the harmonics, at unit density and temperature and with C |S| = knudsen = 1. */
export const collisionMatrices = remembered(computeMatrices);
