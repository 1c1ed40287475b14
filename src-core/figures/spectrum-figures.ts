import { formatNumber } from '../base/number-format';
import type { Spectrum } from '../results/spectrum';
import type { SeriesMode } from '../solvers/spectrum/series-modes';
import type { Figure, Line } from './figure';

const points = (label: string, x: number[], y: number[]): Line => ({ label, x, y, style: 'points' });

/** The complex plane, with the modes that were found in a run's series beside the operator's. */
export function planeFigure({ modes }: Spectrum, measured: readonly SeriesMode[] = []): Figure {
  const waves = [...new Set(modes.map(({ wavenumber }) => wavenumber))].sort((left, right) => left - right);
  const groups =
    waves.length > 4
      ? [{ label: 'all k', modes }]
      : waves.map((wave) => ({
          label: `k = ${formatNumber(wave)}`,
          modes: modes.filter(({ wavenumber }) => wavenumber === wave),
        }));
  const strong = measured
    .filter(({ amplitude }) => amplitude > measured[0].amplitude / 100)
    .flatMap((mode) => [mode, { ...mode, imag: -mode.imag }]);
  const lines = [...groups, ...(strong.length > 0 ? [{ label: 'from the run', modes: strong }] : [])].map(
    (group) =>
      points(
        group.label,
        group.modes.map(({ real }) => real),
        group.modes.map(({ imag }) => imag),
      ),
  );
  return { x: { label: 'Re λ' }, y: { label: 'Im λ' }, lines, legend: true };
}

export function dispersionFigure({ modes }: Spectrum, part: 'real' | 'imag'): Figure {
  const lines = [true, false].map((still) => {
    const chosen = modes.filter(({ imag }) => (still ? imag === 0 : imag > 0));
    return points(
      still ? 'decaying' : 'travelling',
      chosen.map(({ wavenumber }) => wavenumber),
      chosen.map((mode) => mode[part]),
    );
  });
  return { x: { label: 'wavenumber k' }, y: { label: part === 'real' ? 'Re λ' : 'Im λ' }, lines };
}
