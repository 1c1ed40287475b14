import { range, sum } from '../base/arrays';
import { formatNumber } from '../base/number-format';
import { meshOf, type ResolvedCase } from '../case/resolved';
import { acousticPeriod, findOscillation } from '../diagnostics/series/oscillation';
import { columnOf, type Table } from '../results/tables/table';
import type { Figure, Line } from './figure';
import { pressureFrom } from './pressure';

/** Adds the fit through the principal maxima of H_local, and marks where sound alone would put them. */
export function withOscillation(figure: Figure, resolved: ResolvedCase, series: Table): Figure {
  const [times, entropy, mass] = ['t', 'H_local', 'mass'].map((name) => columnOf(series, name) ?? []);
  const { oscillation } = findOscillation(times, entropy, mass[0]);
  const pressure =
    pressureFrom(resolved, (name) => columnOf(series, name === 'density' ? 'mass' : name)) ?? [];
  const sound = acousticPeriod(
    meshOf(resolved).lengths[0],
    resolved.velocity.dimensions,
    pressure[series.rows - 1] / mass[series.rows - 1],
  );
  const predicted = `acoustic period ${formatNumber(sound, 4)}`;
  if (!oscillation) return { ...figure, notes: [predicted] };
  const { period, damping, maxima } = oscillation;
  const level = sum(maxima.map(({ time, value }) => Math.log(value) - damping * time)) / maxima.length;
  const onEnvelope = (x: number[]): Pick<Line, 'x' | 'y'> => ({
    x,
    y: x.map((time) => Math.exp(level + damping * time)),
  });
  return {
    ...figure,
    lines: [
      ...figure.lines,
      { label: 'fit', ...onEnvelope(maxima.map(({ time }) => time)), style: 'dashed' },
      {
        label: 'acoustic',
        ...onEnvelope(range(maxima.length).map((count) => maxima[0].time + count * sound)),
        style: 'points',
      },
    ],
    notes: [
      `period ${formatNumber(period, 4)}`,
      predicted,
      `damping ${formatNumber(damping).replace('-', '−')}`,
    ],
  };
}
