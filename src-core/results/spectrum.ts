import { InputError } from '../base/errors';
import { formatNumber } from '../base/number-format';
import { checkCase } from '../case/check';
import type { CaseSource } from '../case/plan';
import { resolveCase } from '../case/resolve';
import { meshOf } from '../case/resolved';
import { gasConstantOf } from '../case/units';
import { linearised } from '../physics/gases/collision-matrices';
import { meanFreePath, unitRate } from '../physics/gases/gas';
import { transportCoefficients, type TransportCoefficients } from '../physics/gases/transport-coefficients';
import { referenceStateOf } from '../physics/initial/initial-condition';
import { settledEigenvalues, type Eigenvalue } from '../solvers/spectrum/eigenvalues';
import type { TextTable } from './tables/text-table';

export interface SpectrumRequest extends CaseSource {
  /** By default 0, and with space 2π/L too. */
  wavenumbers?: number[];
  degree?: number;
  count?: number;
}

export interface Spectrum extends TransportCoefficients {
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

/** Whether the slowest d + 2 are the fluid's: two sound waves, and the diffusion of heat and of shear. */
const hasFluidModes = (found: Eigenvalue[], dimensions: number, wavenumber: number): boolean =>
  wavenumber === 0 ||
  (found.length >= dimensions + 2 &&
    found.slice(0, dimensions + 2).filter(({ imag }) => imag === 0).length === dimensions);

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
  const [usual, raised] = DEGREES[dimensions];
  let degree = asked ?? usual;
  const { viscosity, conductivity, prandtl } = transportCoefficients(gas, dimensions, state.temperature);
  const { scale } = linearised(gas, dimensions, state.temperature, degree);
  const rate = state.density * unitRate(gas, dimensions) * scale;
  const solveAt = (each: number, scaled: number): Eigenvalue[] =>
    scaled < 1e3
      ? settledEigenvalues(linearised(gas, dimensions, state.temperature, each).matrices, dimensions, scaled)
      : [];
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
    if (!hasFluidModes(found, dimensions, scaled) && asked === undefined && waves.length <= 2 && scaled < 1.5)
      found = solveAt((degree = raised), scaled);
    if (!hasFluidModes(found, dimensions, scaled)) {
      notes.push(
        `At the wavenumber ${formatNumber(wavenumber)}, some of the slowest eigenvalues have not settled, and are left out. Raise the degree; a wave much shorter than the mean free path has no discrete ones.`,
      );
    }
    return found
      .slice(0, count)
      .map(({ real, imag }) => ({ wavenumber, real: rate * real, imag: rate * imag }));
  });
  const gasConstant = gasConstantOf(resolved);
  return {
    si: resolved.units === 'si',
    density: state.density,
    temperature: state.temperature / gasConstant,
    meanFreePath: meanFreePath(gas, state),
    viscosity,
    conductivity: conductivity * gasConstant,
    prandtl,
    degree,
    modes: modes.sort((left, right) => right.real - left.real),
    notes,
  };
}

export const spectrumTable = ({ modes }: Spectrum): TextTable => ({
  columns: ['wavenumber', 'real', 'imag'],
  rows: modes.map(({ wavenumber, real, imag }) => [wavenumber, real, imag]),
});

export function describeCoefficients({ viscosity, conductivity, prandtl, si }: Spectrum): string {
  const [first, second] = si ? [' Pa s', ' W/(m K)'] : ['', ''];
  return `Viscosity ${formatNumber(viscosity, 6)}${first}, conductivity ${formatNumber(conductivity, 6)}${second}, Prandtl number ${formatNumber(prandtl, 5)}.`;
}
