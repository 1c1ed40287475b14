import { formatNumber } from '../../base/number-format';
import { warn } from '../../base/warnings';
import { scalesOf } from '../../case/assembly';
import { INITIAL_CONDITIONS } from '../../case/models';
import { reportedTemperature } from '../../diagnostics/species-fields';
import type { MonitorFactory } from './monitor';

/** The share of the jump by which the gas at an end may differ from what flows in there. */
const THRESHOLD = 0.01;

/** Warns of a shock in time that reaches the ends of its domain, which make it too thin. */
export const frontMonitor: MonitorFactory = ({ case: resolved }, problem) => {
  const { initial, boundaries, mesh, gas } = problem;
  const states = initial.front?.states.map((state) => ({
    ...state,
    temperature: reportedTemperature(problem, state),
  }));
  if (
    resolved.steady ||
    !states ||
    boundaries.some(({ isWall, state, course }) => isWall || !state || course)
  )
    return undefined;
  return {
    conclude(_log, { status, sample }) {
      const cells = sample?.cells;
      if (status !== 'completed' || !cells) return {};
      const gaps = (['density', 'temperature'] as const).flatMap((name) =>
        [cells[0], cells[cells.length - 1]].map((cell, side) =>
          Math.abs(
            ((name === 'density' ? cell.mass : cell.temperature) - states[side][name]) /
              (states[1][name] - states[0][name]),
          ),
        ),
      );
      const gap = Math.max(...gaps);
      if (gap <= THRESHOLD) return {};
      const natural =
        INITIAL_CONDITIONS.get(resolved.initial.type).naturalLength?.(
          resolved.initial,
          gas,
          scalesOf(resolved),
        ) ?? 0;
      const [given] = mesh.lengths;
      const length = Number.isFinite(natural) && natural > 1.2 * given ? natural : 2 * given;
      const count = Math.max(mesh.count, Math.min(64, Math.ceil((mesh.count * length) / given)));
      const finding = `The shock feels the ends of its domain: the gas at one is ${formatNumber(100 * gap, 2)}% of the jump from its far state, so the profile is too thin.`;
      return {
        warnings: [
          warn('domain-short', finding, {
            key: 'space.length',
            text: `Raise space.length to ${formatNumber(length)}, with ${count} cells and the shock in the middle. Or solve it with steady, which chooses the length.`,
            changes: {
              'space.length': length,
              'space.cells': count,
              'initial.position': null,
              'gas.rarefaction': null,
              ...(resolved.units !== 'si' && { 'gas.meanFreePath': null, 'gas.knudsen': gas.knudsen }),
            },
          }),
        ],
      };
    },
  };
};
