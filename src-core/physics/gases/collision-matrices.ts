/**
 * The linearised operator on Burnett's polynomials, exactly. For a pair with mean velocity G and relative velocity g,
 * S = φ(v) + φ(v*) is a function of the direction of g. Scattering damps its harmonic of degree j at a rate λⱼ, and
 * ⟨φ, −Lφ⟩ = ½ · mean over G and g of Σ λⱼ(|g|) |Sⱼ|². Every integral is of a polynomial, and taken by a Gauss rule.
 */
import { dot, range, sum } from '../../base/arrays';
import { remembered } from '../../base/memo';
import { condensedRule, gaussLaguerre, radialRule, type Quadrature } from '../../base/quadrature';
import { familyCount, harmonics, multiplicity } from './burnett-basis';
import { meanSpeedPower } from './gas';
import { hasOwnLaw, isPowerLaw, lawOf, separableScale, type KernelLaw } from './kernel';
import { dampingRatesAt, speedRule } from './kernel-means';
import { addOuter, createPairHarmonics, emptyMatrices } from './pair-harmonics';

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

/** Calls back with |G|²/2 and |g|²/2, each for components of unit variance, at the nodes of the Gauss rules. */
export function forEachPair(
  dimensions: number,
  degree: number,
  passes: Pass[],
  visit: (centre: number, relative: number, weight: number, rates: number[]) => void,
): void {
  const centres = gaussLaguerre(ruleSize(degree), dimensions / 2 - 1);
  for (const { relatives, rates } of passes) {
    centres.nodes.forEach((centre, first) =>
      relatives.nodes.forEach((relative, second) =>
        visit(centre, relative, centres.weights[first] * relatives.weights[second], rates),
      ),
    );
  }
}

function assembled(dimensions: number, degree: number, passes: Pass[], meanRate: number): number[][][] {
  const [resolve, matrices] = [createPairHarmonics(dimensions, degree), emptyMatrices(degree)];
  forEachPair(dimensions, degree, passes, (centre, relative, weight, rates) => {
    const partOf = resolve(Math.sqrt(centre), Math.sqrt(relative));
    matrices.forEach((matrix, l) => {
      const families = range(familyCount(dimensions, l));
      const members = sum(families.map((m) => multiplicity(dimensions, m)));
      for (const m of families) {
        // Swapping the two particles reverses g, so S has the even harmonics of φ(v), doubled.
        for (let j = Math.max(2, m + (m % 2)); j <= degree; j += 2) {
          if (rates[j] === 0) continue;
          const part = partOf(l, m, j);
          const share = (2 * meanRate * weight * rates[j] * multiplicity(dimensions, m)) / members;
          addOuter(matrix, share, part, part);
        }
      }
    });
  });
  return matrices;
}

export const powerLawPass = (
  dimensions: number,
  exponent: number,
  rates: number[],
  degree: number,
): Pass => ({
  relatives: gaussLaguerre(ruleSize(degree), dimensions / 2 - 1 + exponent / 2),
  rates,
});

function powerLawMatrices(
  dimensions: number,
  exponent: number,
  rates: number[],
  degree: number,
): number[][][] {
  const pass = powerLawPass(dimensions, exponent, rates, degree);
  return assembled(dimensions, degree, [pass], meanSpeedPower(dimensions, 2, exponent));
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
