/**
 * The linearised operator on Burnett's polynomials, exactly. For a pair with mean velocity G and relative velocity g,
 * S = φ(v) + φ(v*) is a function of the direction of g. Scattering damps its harmonic of degree j at a rate λⱼ, and
 * ⟨φ, −Lφ⟩ = ½ · mean over G and g of Σ λⱼ(|g|) |Sⱼ|². Every integral is of a polynomial, and taken by a Gauss rule.
 */
import { dot, range, sum } from '../../base/arrays';
import { remembered } from '../../base/memo';
import { condensedRule, gaussLaguerre, radialRule, type Quadrature } from '../../base/quadrature';
import { createRadial, familyCount, harmonics, multiplicity, polarRule, radialCount } from './burnett-basis';
import { meanSpeedPower } from './gas';
import { hasOwnLaw, isPowerLaw, lawOf, separableScale, type KernelLaw } from './kernel';
import { dampingRatesAt, speedRule } from './kernel-means';

const ruleSize = (degree: number): number => Math.floor(degree / 2) + 1;

/** λⱼ of isotropic or separable scattering: the mean over the deflection θ of b(θ) (1 − Pⱼ(cos θ)). */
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

/** A rule in |g|²/4, and the factor of its weights for each degree j of the harmonics. */
interface Pass {
  relatives: Quadrature;
  rates: number[];
}

function assembled(dimensions: number, degree: number, passes: Pass[], meanRate: number): number[][][] {
  const centres = gaussLaguerre(ruleSize(degree), dimensions / 2 - 1);
  const polar = polarRule(dimensions, degree + 1);
  const projectors = polar.nodes.map((angle) => harmonics(dimensions, degree, angle));
  const orders = range(degree + 1);
  const radials = orders.map((l) => createRadial(dimensions, degree, l));
  const matrices = orders.map((l) =>
    range(radialCount(degree, l)).map(() => range(radialCount(degree, l)).fill(0)),
  );

  const addPair = (centre: number, half: number, weight: number, rates: number[]): void => {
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
          if (rates[j] === 0) continue;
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
  for (const { relatives, rates } of passes) {
    centres.nodes.forEach((centre, first) =>
      relatives.nodes.forEach((relative, second) =>
        addPair(
          Math.sqrt(centre),
          Math.sqrt(relative),
          meanRate * centres.weights[first] * relatives.weights[second],
          rates,
        ),
      ),
    );
  }
  return matrices;
}

function powerLawMatrices(
  dimensions: number,
  exponent: number,
  rates: number[],
  degree: number,
): number[][][] {
  const relatives = gaussLaguerre(ruleSize(degree), dimensions / 2 - 1 + exponent / 2);
  return assembled(dimensions, degree, [{ relatives, rates }], meanSpeedPower(dimensions, 2, exponent));
}

/** −L of variable hard spheres for each degree l of the harmonics, at unit density and temperature and with C |S| = knudsen = 1. */
export const collisionMatrices = remembered(
  (
    dimensions: number,
    exponent: number,
    scattering: KernelLaw['scattering'],
    degree: number,
  ): number[][][] => {
    const power = scattering === 'separable' ? exponent - dimensions + 2 : 0;
    return powerLawMatrices(dimensions, exponent, dampingRates(dimensions, power, degree), degree);
  },
);

/** −L at unit density and with C |S| = knudsen = 1 is `scale` times `matrices`, whose entries are of the order of 1. */
export interface Linearisation {
  scale: number;
  matrices: number[][][];
}

const ownPowerLaw = remembered((law: KernelLaw, dimensions: number, degree: number): Linearisation => {
  const rates = dampingRatesAt(law, dimensions, 1, degree);
  const shares = rates.map((rate) => rate / rates[2]);
  return { scale: rates[2], matrices: powerLawMatrices(dimensions, law.exponent, shares, degree) };
});

/** Each λⱼ(g) times the Maxwellian is a measure, with a Gauss rule of its own. */
const anyLaw = remembered(
  (law: KernelLaw, dimensions: number, temperature: number, degree: number): Linearisation => {
    const { nodes, weights } = speedRule(law, dimensions, temperature, degree);
    const rates = nodes.map((g) => dampingRatesAt(law, dimensions, g, degree));
    const scale = sum(rates.map((each, node) => weights[node] * each[2]));
    const squares = nodes.map((g) => (g * g) / (4 * temperature));
    const passes = range(Math.floor(degree / 2)).map((index): Pass => {
      const j = 2 * index + 2;
      const measure = rates.map((each, node) => (weights[node] * Math.max(0, each[j])) / scale);
      return {
        relatives: condensedRule({ nodes: squares, weights: measure }, ruleSize(degree)),
        rates: range(degree + 1).map((other) => Number(other === j)),
      };
    });
    return { scale, matrices: assembled(dimensions, degree, passes, 1) };
  },
);

export function linearised(
  law: KernelLaw,
  dimensions: number,
  temperature: number,
  degree: number,
): Linearisation {
  if (!isPowerLaw(law)) return anyLaw(lawOf(law), dimensions, temperature, degree);
  const { scale, matrices } = hasOwnLaw(law)
    ? ownPowerLaw(lawOf(law), dimensions, degree)
    : { scale: 1, matrices: collisionMatrices(dimensions, law.exponent, law.scattering, degree) };
  return { scale: scale * Math.sqrt(temperature) ** law.exponent, matrices };
}
