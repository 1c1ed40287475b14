/** What the form shows of VSS or a typed kernel. */
import { range } from '../../base/arrays';
import { formatNumber } from '../../base/number-format';
import type { ResolvedCase } from '../../case/resolved';
import { nameOfSpecies } from '../../case/species-names';
import { gasConstantAt } from '../../case/units';
import type { Figure } from '../../figures/figure';
import type { FluidState } from '../../phase-space/maxwellian';
import { meanSpeedPower } from '../../physics/gases/gas';
import { kernelShape } from '../../physics/gases/kernel';
import { meanShape } from '../../physics/gases/kernel-means';
import { encountersIn } from '../../physics/gases/mixture';
import { transportCoefficients } from '../../physics/gases/transport-coefficients';
import { referenceStateOf } from '../../physics/initial/initial-condition';
import type { Problem } from '../../physics/problem';

export interface KernelPortrait {
  /** B against the deflection at a few speeds, and its mean against the speed. */
  overAngle: Figure;
  overSpeed: Figure;
  facts: [name: string, value: string][];
}

const SAMPLES = 120;

/** The middles of equal steps, since a kernel may be infinite at either end. */
const upTo = (end: number): number[] => range(SAMPLES).map((index) => ((index + 0.5) * end) / SAMPLES);

/** A peak that is far above the rest would flatten it. */
function verticalAxis(label: string, values: number[]): Figure['y'] {
  const sorted = [...values].sort((left, right) => left - right);
  const [least, middle, most] = [0, 0.5, 1].map((share) => sorted[Math.round(share * (sorted.length - 1))]);
  return most > 20 * middle && least > 1e-6 * most ? { label, log: true } : { label, min: 0 };
}

function factsOf(resolved: ResolvedCase, problem: Problem, state: FluidState): KernelPortrait['facts'] {
  const { gas, collisions, velocities } = problem;
  const isInSi = resolved.units === 'si';
  const products = collisions.kind === 'grid' ? collisions.facts?.().productsPerDirection : undefined;
  const cost: KernelPortrait['facts'] = products
    ? [['Cost', `${products} product${products === 1 ? '' : 's'} per direction`]]
    : [];
  const pair: KernelPortrait['facts'] = gas.mixture
    ? [['Drawn for', `${nameOfSpecies(gas, 0)} with ${nameOfSpecies(gas, 1)}`]]
    : [];
  const { temperature, composition } = state;
  const { viscosity, prandtl } = transportCoefficients(gas, velocities.dimensions, temperature, composition);
  // A species that never collides has no viscosity.
  if (!Number.isFinite(viscosity)) return [...pair, ...cost];
  const place = `T = ${formatNumber(temperature / gasConstantAt(resolved, state), 4)}${isInSi ? ' K' : ''}`;
  return [
    ...pair,
    [
      gas.mixture ? 'Mixture’s viscosity' : 'Viscosity',
      `${formatNumber(viscosity, 4)}${isInSi ? ' Pa s' : ''} at ${place}`,
    ],
    ['Prandtl number', formatNumber(prandtl, 4)],
    ...cost,
  ];
}

export function kernelPortraitOf(resolved: ResolvedCase, problem: Problem): KernelPortrait | undefined {
  const { alpha, kernel, constant, mixture } = problem.gas;
  if ((alpha === undefined && kernel === undefined) || constant === 0) return undefined;
  const [{ dimensions }, reference] = [problem.velocities, referenceStateOf(problem.initial)];
  // Each pair of a mixture has its own kernel and speeds. The first unlike one is drawn.
  const { gas, state } = mixture
    ? encountersIn(problem.gas, reference)[0][1]
    : { gas: problem.gas, state: reference };
  const usual = meanSpeedPower(dimensions, 2 * state.temperature, 1);
  const shape = kernelShape(gas, dimensions);
  // In SI the size of B says little, so it is drawn against its mean at the usual speed.
  const [factor, symbol, speedUnit] =
    resolved.units === 'si'
      ? [1 / meanShape(gas, dimensions, usual), 'relative B', ' m/s']
      : [gas.constant, 'B', ''];
  const [angles, speeds] = [upTo(Math.PI), upTo(3 * usual)];
  const lines = [0.5, 1, 2].map((share) => {
    const g = Number((share * usual).toPrecision(2));
    return { label: `g = ${g}${speedUnit}`, x: angles, y: angles.map((chi) => factor * shape(g, chi)) };
  });
  const means = speeds.map((g) => factor * meanShape(gas, dimensions, g));
  return {
    overAngle: {
      x: { label: 'deflection χ', min: 0, max: Math.PI },
      y: verticalAxis(
        symbol,
        lines.flatMap(({ y }) => y),
      ),
      lines,
      legend: 'above',
    },
    overSpeed: {
      x: { label: `relative speed g${speedUnit && ' (m/s)'}`, min: 0 },
      y: verticalAxis(`mean ${symbol}`, means),
      lines: [{ label: '', x: speeds, y: means }],
    },
    facts: factsOf(resolved, problem, reference),
  };
}
