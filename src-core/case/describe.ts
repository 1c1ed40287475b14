import { formatBytes, formatDuration, formatNumber } from '../base/number-format';
import { listOf } from '../base/spelling';
import type { Gas } from '../physics/gases/gas';
import { approachOf } from './approaches';
import type { Cost } from './cost';
import type { Plan } from './plan';
import type { ResolvedCase } from './resolved';
import { describeMass } from './species-names';
import { describeLength } from './value-text';
import { capitalised } from './wording';

export const describeSettings = (resolved: ResolvedCase): string => approachOf(resolved).describe();

export function describeRarefaction({
  meanFreePath,
  knudsenNumber,
  rarefaction = 0,
  case: { units },
}: Plan): string {
  if (meanFreePath === undefined) return 'There are no collisions.';
  const ratio =
    knudsenNumber === undefined
      ? ''
      : `, Kn = λ/L = ${formatNumber(knudsenNumber)}, and δ = ${formatNumber(rarefaction)}`;
  return `Mean free path (mean speed over collision rate) λ = ${formatNumber(meanFreePath)}${units === 'si' ? ' m' : ''}${ratio}.`;
}

/** For a line beside the pressure. The domain of a shock is arbitrary, and so is its Knudsen number. */
export function describeRarefactionBriefly({
  meanFreePath,
  knudsenNumber,
  rarefaction = 0,
  case: resolved,
}: Plan): string {
  if (meanFreePath === undefined) return 'No collisions';
  const path = `λ = ${describeLength(meanFreePath, resolved)}`;
  if ('mach' in resolved.initial) return `${path} upstream`;
  return knudsenNumber === undefined
    ? path
    : `Kn = ${formatNumber(knudsenNumber)}, δ = ${formatNumber(rarefaction)}, ${path}`;
}

const nameOfLaw = ({ species, exponent, kernel }: Gas): string =>
  species ??
  (kernel !== undefined
    ? `a gas with B = ${kernel}`
    : exponent === 0
      ? 'Maxwell molecules'
      : exponent === 1
        ? 'hard spheres'
        : `a gas with γ = ${formatNumber(exponent)}`);

/** As it stands inside a sentence. */
export function nameOfGas(gas: Gas, isSi = false): string {
  if (!gas.mixture) return nameOfLaw(gas);
  const [names, masses] = [
    gas.mixture.flatMap(({ species }) => species ?? []),
    gas.mixture.map(({ mass }) => describeMass(mass, isSi)),
  ];
  return names.length > 0
    ? `a mixture of ${listOf(names, 'and')}`
    : `a mixture of ${nameOfLaw(gas).replace(/^a gas/, 'gases')}, of masses ${listOf(masses, 'and')}`;
}

export const describeGas = (gas: Gas, isSi = false): string =>
  capitalised(nameOfGas(gas, isSi)) +
  (gas.scattering === 'separable' ? ', with separable scattering' : '') +
  ((gas.alpha ?? 1) === 1 ? '' : `, with VSS scattering of α = ${formatNumber(gas.alpha ?? 1)}`);

export const describeCost = ({ seconds, bytes, diskBytes }: Cost): string =>
  `${formatDuration(seconds)}, ${formatBytes(bytes)} of memory, ${formatBytes(diskBytes)} on disk`;
