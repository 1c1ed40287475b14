/** The shape of the collision kernel: B over the gas's constant, at a relative speed g and a deflection χ. */
import { blaming, InputError } from '../../base/errors';
import { compileFormula } from '../../base/formula';
import { remembered } from '../../base/memo';
import { formatNumber } from '../../base/number-format';
import { significant } from '../../base/rounding';
import { gammaFunction } from '../../base/special-functions';

/** B is constant · |g|^exponent, times the VSS factor if there is an `alpha`; or else constant · `kernel`. */
export interface KernelLaw {
  /** Where a formula is no power law, only a rough one, for estimates of cost. */
  exponent: number;
  alpha?: number;
  /** A formula in g and chi. */
  kernel?: string;
  scattering: 'isotropic' | 'separable';
}

export type KernelShape = (g: number, chi: number) => number;

/** The keys that decide the shape, and no others, so that equal shapes share their tables. */
export const lawOf = ({ exponent, alpha, kernel, scattering }: KernelLaw): KernelLaw => ({
  exponent,
  alpha,
  kernel,
  scattering,
});

/** Any nearer to 0 or π, 1 ∓ cos χ would round to zero. */
const LEAST_ANGLE = 1e-7;

function refuseValue(value: number, g: number, chi: number): never {
  const place = `at g = ${formatNumber(g)} and chi = ${formatNumber(chi)}`;
  throw new InputError(
    'gas.kernel',
    value < 0
      ? `is negative ${place}, but it is a rate of collisions. Correct it, or write max(0, …) around it.`
      : `is ${Number.isNaN(value) ? 'not a number' : 'infinite'} ${place}. Make it finite for all g > 0 and 0 < chi < pi: look at its roots, logarithms, powers and divisions.`,
  );
}

/** The speeds at which a formula is examined: sixteen to a decade, from 1e-4 to 1e4. */
export const PROBE_SPEEDS = Array.from({ length: 129 }, (_, index) => 1.003 * 10 ** (index / 16 - 4));

const PROBE_ANGLES = Array.from({ length: 48 }, (_, index) => ((index + 0.43) * Math.PI) / 48);

interface TypedKernel {
  shape: KernelShape;
  isIsotropic: boolean;
  /** The γ from 0 to 1 for which it is g^γ times a function of χ. */
  power?: number;
}

function powerOf(shape: KernelShape): number | undefined {
  const rows = PROBE_SPEEDS.map((g) => PROBE_ANGLES.map((chi) => shape(g, chi)));
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const peak = first.indexOf(Math.max(...first));
  const slope = Math.log10(last[peak] / first[peak]) / 8;
  const power = Math.abs(slope) < 1e-12 ? 0 : significant(slope, 12);
  const fits = (row: number[], index: number): boolean => {
    const factor = (PROBE_SPEEDS[index] / PROBE_SPEEDS[0]) ** power;
    return row.every((value, angle) => Math.abs(value / factor - first[angle]) <= 1e-10 * first[peak]);
  };
  return power >= 0 && power <= 1 && rows.every(fits) ? power : undefined;
}

/** Its shape throws an InputError wherever it meets a value that no kernel can have. */
export const typedKernel = remembered((text: string): TypedKernel => {
  const { evaluate, used } = blaming('gas.kernel', () =>
    compileFormula(text.replaceAll('χ', 'chi'), ['g', 'chi']),
  );
  const variables = new Float64Array(2);
  const shape: KernelShape = (g, chi) => {
    variables[0] = g;
    variables[1] = Math.max(LEAST_ANGLE, Math.min(Math.PI - LEAST_ANGLE, chi));
    const value = evaluate(variables);
    return value >= 0 && value < Infinity ? value : refuseValue(value, g, chi);
  };
  return { shape, isIsotropic: !used.has('chi'), power: powerOf(shape) };
});

/** Whether B is g^exponent times a function of χ alone, so that a change of speed scales Q by a factor. */
export const isPowerLaw = ({ kernel }: KernelLaw): boolean =>
  kernel === undefined || typedKernel(kernel).power !== undefined;

/** Whether the gas has VSS or a formula, which need quadratures where variable hard spheres have closed forms. */
export const hasOwnLaw = ({ alpha = 1, kernel }: KernelLaw): boolean => alpha !== 1 || kernel !== undefined;

/**
 * The separable kernel is B = C |g|^γ · c · sin^α(θ/2). This is the c at which its viscosity cross-section,
 * the mean of B sin²θ, equals that of isotropic scattering.
 */
export function separableScale(dimensions: number, power: number): number {
  const crossSection = (alpha: number): number =>
    gammaFunction((alpha + dimensions + 1) / 2) / gammaFunction(alpha / 2 + dimensions + 1);
  return crossSection(0) / crossSection(power);
}

/** B over the constant. It is not symmetrised: χ = 0 leaves both velocities as they were. */
export function kernelShape(law: KernelLaw, dimensions: number): KernelShape {
  const { exponent, alpha = 1, kernel, scattering } = law;
  if (kernel !== undefined) return typedKernel(kernel).shape;
  if (scattering === 'separable') {
    const power = exponent - dimensions + 2;
    const scale = separableScale(dimensions, power);
    return (g, chi) => scale * g ** exponent * Math.sin(chi / 2) ** power;
  }
  // The VSS factor has a mean of 1 over the sphere, or the circle, so α leaves the rate of collisions as it is.
  const scale =
    dimensions === 3 ? alpha : (Math.sqrt(Math.PI) * gammaFunction(alpha)) / gammaFunction(alpha - 0.5);
  return (g, chi) => scale * g ** exponent * Math.cos(chi / 2) ** (2 * alpha - 2);
}
