import type { Eigenvalue } from '../base/eigenvalues';
import { InputError } from '../base/errors';
import { formatNumber } from '../base/number-format';
import { checkCase } from '../case/check';
import type { CaseSource } from '../case/plan';
import { resolveCase } from '../case/resolve';
import { meshOf } from '../case/resolved';
import { gasConstantAt } from '../case/units';
import { meanFreePath } from '../physics/gases/gas';
import { massesOf } from '../physics/gases/mixture';
import { transportCoefficients, type TransportCoefficients } from '../physics/gases/transport-coefficients';
import { referenceStateOf } from '../physics/initial/initial-condition';
import { candidateEigenvalues, type Candidate } from '../solvers/spectrum/eigenvalues';
import { linearGasOf } from '../solvers/spectrum/linear-gas';
import { describePair, diffusionOf, type Diffusion } from './diffusion';
import type { TextTable } from './tables/text-table';

export interface SpectrumRequest extends CaseSource {
  /** By default 0, and with space 2π/L too. */
  wavenumbers?: number[];
  degree?: number;
  count?: number;
}

export interface Spectrum extends TransportCoefficients, Partial<Diffusion> {
  si: boolean;
  density: number;
  temperature: number;
  meanFreePath: number;
  degree: number;
  /** Slowest first. */
  modes: (Eigenvalue & { wavenumber: number })[];
  notes: string[];
}

/** The degree of the basis by dimensions: the usual one, and the one for waves near the mean free path. */
const DEGREES: Record<number, [number, number]> = { 2: [24, 44], 3: [20, 28] };

/** The same for a mixture by its number of species, each of which has a basis; and the most, which takes minutes. */
const MIXTURE_DEGREES: Record<number, [number, number, number]> = {
  2: [20, 24, 40],
  3: [16, 20, 34],
  4: [16, 20, 30],
};

const settled = (found: Candidate[]): Candidate[] => found.filter(({ isSettled }) => isSettled);

/**
 * Whether the slowest d + 2 are the fluid's: two sound waves, and the diffusion of heat and of shear. A mixture adds one for each
 * further species, but may exchange heat between them more slowly than sound decays, so any kinds will do there.
 */
function hasFluidModes(found: Candidate[], dimensions: number, species: number, wavenumber: number): boolean {
  if (wavenumber === 0) return true;
  const count = dimensions + 1 + species;
  if (species > 1) return settled(found.slice(0, count)).length === count;
  const slowest = settled(found).slice(0, count);
  return slowest.length === count && slowest.filter(({ imag }) => imag === 0).length === dimensions;
}

export const SPECTRUM_LIMITS = { leastDegree: 8, mostDegree: 60, wavenumbers: 200 };

export const tooManyWavenumbers = (count: number): string =>
  `${count} wavenumbers are past the limit of ${SPECTRUM_LIMITS.wavenumbers}. Ask for fewer.`;

/** The Boltzmann operator of a case's gas, linearised about its mean state, in the frame in which that is at rest. */
export function computeSpectrum({
  draft,
  file,
  wavenumbers,
  degree: asked,
  count = 30,
}: SpectrumRequest): Spectrum {
  const { resolved, problem } = resolveCase(checkCase(draft), file);
  const { gas } = resolved;
  const { dimensions } = resolved.velocity;
  if (gas.constant === 0)
    throw new InputError(
      'gas.constant',
      'is 0, so there is no collision operator. Raise it, or leave it out.',
    );
  const waves = [
    ...new Set(
      wavenumbers ?? [
        0,
        ...meshOf(resolved)
          .lengths.slice(0, 1)
          .map((length) => (2 * Math.PI) / length),
      ],
    ),
  ];
  if (waves.length > SPECTRUM_LIMITS.wavenumbers)
    throw new InputError('wavenumbers', tooManyWavenumbers(waves.length));
  if (!waves.every((wave) => wave >= 0 && wave < Infinity))
    throw new InputError('wavenumbers', 'must be finite numbers, none of them negative.');
  const state = referenceStateOf(problem.initial);
  const speed = Math.sqrt(state.temperature);
  const species = massesOf(gas).length;
  const [usual, raised, most = SPECTRUM_LIMITS.mostDegree] = MIXTURE_DEGREES[species] ?? DEGREES[dimensions];
  let degree = asked ?? usual;
  if (degree > most)
    throw new InputError(
      'degree',
      `must be at most ${most} for ${species} species. Lower it, or leave it out.`,
    );
  const { viscosity, conductivity, prandtl } = transportCoefficients(
    gas,
    dimensions,
    state.temperature,
    state.composition,
  );
  const diffusion = gas.mixture && diffusionOf(gas, state);
  const { rate } = linearGasOf(gas, state, degree);
  const solveAt = (each: number, scaled: number): Candidate[] =>
    scaled < 1e3 ? candidateEigenvalues(linearGasOf(gas, state, each), scaled) : [];
  const notes: string[] = [];
  const modes = waves.flatMap((wavenumber) => {
    const scaled = (wavenumber * speed) / rate;
    // The slowest rates go as the square of this, and would drown in the rounding of the fastest.
    if (scaled > 0 && scaled < 1e-6)
      notes.push(
        `At the wavenumber ${formatNumber(wavenumber)}, the slowest decay rates are lost in rounding; use the viscosity and the conductivity.`,
      );
    let found = solveAt(asked ?? usual, scaled);
    // The larger basis takes many seconds, too long for a range.
    if (
      !hasFluidModes(found, dimensions, species, scaled) &&
      asked === undefined &&
      waves.length <= 2 &&
      scaled < 1.5
    )
      found = solveAt((degree = raised), scaled);
    if (!hasFluidModes(found, dimensions, species, scaled)) {
      notes.push(
        `At the wavenumber ${formatNumber(wavenumber)}, some of the slowest eigenvalues have not settled, and are left out. Raise the degree; a wave much shorter than the mean free path has no discrete ones.`,
      );
    }
    return settled(found)
      .slice(0, count)
      .map(({ real, imag }) => ({ wavenumber, real: rate * real, imag: rate * imag }));
  });
  const gasConstant = gasConstantAt(resolved, state);
  return {
    si: resolved.units === 'si',
    density: state.density,
    temperature: state.temperature / gasConstant,
    meanFreePath: meanFreePath(gas, state),
    viscosity,
    conductivity: conductivity * gasConstant,
    prandtl,
    ...diffusion,
    degree,
    modes: modes.sort((left, right) => right.real - left.real),
    notes,
  };
}

export const spectrumTable = ({ modes }: Spectrum): TextTable => ({
  columns: ['wavenumber', 'real', 'imag'],
  rows: modes.map(({ wavenumber, real, imag }) => [wavenumber, real, imag]),
});

export function describeCoefficients({ viscosity, conductivity, prandtl, si, pairs = [] }: Spectrum): string {
  const [first, second] = si ? [' Pa s', ' W/(m K)'] : ['', ''];
  const whole = `Viscosity ${formatNumber(viscosity, 6)}${first}, conductivity ${formatNumber(conductivity, 6)}${second}, Prandtl number ${formatNumber(prandtl, 5)}.`;
  return [whole, ...pairs.map((pair) => describePair(pair, si))].join('\n');
}
