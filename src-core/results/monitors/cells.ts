/** Whether the cells resolve the fields. Transport damps them by |v| Δx³/12 times their fourth derivative. */
import { product, range, sum } from '../../base/arrays';
import { formatNumber } from '../../base/number-format';
import { warn, type Remedy } from '../../base/warnings';
import { sparingStep } from '../../case/advice';
import type { Advice } from '../../case/approach';
import { compact } from '../../case/grid-sizes';
import { fieldReader, vectorColumns } from '../../diagnostics/columns';
import { yardstickOf } from '../../diagnostics/comparison/sizes';
import { THRESHOLDS } from '../../diagnostics/series/accuracy';
import { decayTimeOf, diffusivityOf } from '../../diagnostics/series/decay';
import { reportedTemperature, speciesColumns } from '../../diagnostics/species-fields';
import type { FluidState } from '../../phase-space/maxwellian';
import type { Mesh } from '../../phase-space/mesh';
import type { Measurements } from '../../phase-space/moments';
import { fractionsOf } from '../../physics/gases/mixture';
import { overallComposition } from '../../physics/presence';
import { isHomogeneous, isPeriodic, type Problem } from '../../physics/problem';
import type { MonitorFactory } from './monitor';

/** The natural sizes of the density, the temperature, the velocity, and in a mixture the fractions. */
export function unitsOfFields(problem: Problem, state: FluidState): number[] {
  const { gas } = problem;
  const fractions = gas.mixture ? fractionsOf(gas, { composition: overallComposition(problem) }) : [];
  return [
    state.density,
    reportedTemperature(problem, state),
    ...state.velocity.map(() => Math.sqrt(state.temperature)),
    ...fractions.map((fraction) => fraction || 1),
  ];
}

/** Those fields, each over its size. */
export function scaledFields(
  problem: Problem,
  cells: readonly Measurements[],
  state: FluidState,
): Float64Array[] {
  const units = unitsOfFields(problem, state);
  return [
    'density',
    'temperature',
    ...vectorColumns('velocity', state.velocity.length),
    ...speciesColumns(problem, ['fraction']),
  ].map((name, index) => Float64Array.from(cells, fieldReader(name)).map((value) => value / units[index]));
}

/** The differences of an order along an axis, wherever they fit. */
export function differencesOf(field: Float64Array, problem: Problem, axis: number, order: number): number[] {
  const [count, stride] = [problem.mesh.cells[axis], product(problem.mesh.cells.slice(axis + 1))];
  let values = Array.from(field);
  for (let round = 0; round < order; round++) {
    const before = values;
    values = before.map((value, cell) => {
      const isLast = Math.floor(cell / stride) % count === count - 1;
      return (
        (isLast ? (isPeriodic(problem) ? before[cell - (count - 1) * stride] : NaN) : before[cell + stride]) -
        value
      );
    });
  }
  return values.filter(Number.isFinite);
}

const meanSize = (values: readonly number[]): number =>
  sum(values.map(Math.abs)) / Math.max(1, values.length);

/** The rate at which the error grows, and the time in which the gas forgets it. */
function growthIn(
  fields: Float64Array[],
  problem: Problem,
  state: FluidState,
  diffusivity: number,
  axis: number,
): { rate: number; memory: number } {
  const width = problem.mesh.lengths[axis] / problem.mesh.cells[axis];
  const speed = Math.sqrt(state.temperature);
  const [second, fourth] = [2, 4].map((order) =>
    Math.hypot(...fields.map((field) => meanSize(differencesOf(field, problem, axis, order)))),
  );
  if (fourth === 0) return { rate: 0, memory: width / speed };
  // A shock sweeps its own errors up.
  const compression =
    (speed / width) *
    differencesOf(fields[2 + axis], problem, axis, 1).reduce((most, rise) => Math.max(most, -rise), 0);
  return {
    rate: ((speed + Math.abs(state.velocity[axis])) * fourth) / (12 * width),
    memory: 1 / (1 / decayTimeOf(width * Math.sqrt(second / fourth), speed, diffusivity) + compression),
  };
}

export function moreCells({ cells }: Mesh, factor: number, { step }: Advice): Remedy {
  const finer = compact(cells.map((count) => 4 * Math.ceil((factor * count) / 4)));
  return {
    key: 'space.cells',
    text: `Raise space.cells to ${[finer].flat().join(' × ')}, or leave it out and set accuracy.`,
    changes: { 'space.cells': finer, ...sparingStep(step, factor + 4 / Math.min(...cells)) },
  };
}

export const cellMonitor: MonitorFactory = ({ case: resolved, advice }, problem) => {
  if (!advice || isHomogeneous(problem) || resolved.accuracy !== undefined) return undefined;
  let diffusivity: number | undefined;
  return {
    observe({ first, times, tallies, accuracy }, _row, time, cells = []) {
      const { state, disturbance, startsSuddenly } = yardstickOf(problem, first);
      diffusivity ??= diffusivityOf(problem, state);
      const [fields, before] = [scaledFields(problem, cells, state), times.at(-1) ?? time];
      const elapsed = time - before;
      const errors = range(problem.mesh.dimensions).map((axis) => {
        const { rate, memory } = growthIn(fields, problem, state, diffusivity ?? 0, axis);
        const [oldError, oldRate, oldMemory] = ['error', 'rate', 'memory'].map(
          (name) => tallies[`cell_${name}_${axis}`] ?? 0,
        );
        // Between two far outputs, the cells may have smoothed away what they could not resolve.
        const added = Math.max(
          -rate * memory * Math.expm1(-elapsed / memory),
          oldRate * elapsed * Math.exp(-elapsed / oldMemory) || 0,
        );
        const error = oldError * Math.exp(-elapsed / memory) + added;
        Object.assign(tallies, {
          [`cell_error_${axis}`]: error,
          [`cell_rate_${axis}`]: rate,
          [`cell_memory_${axis}`]: memory,
        });
        return error;
      });
      const spans = fields.map(
        (field) =>
          field.reduce((most, value) => Math.max(most, value)) -
          field.reduce((least, value) => Math.min(least, value)),
      );
      tallies.cell_span = Math.max(tallies.cell_span ?? disturbance / 10, ...spans);
      const earlier = (tallies.cell_worst ?? 0) * (startsSuddenly ? before / time || 0 : 1);
      tallies.cell_worst = Math.max(earlier, sum(errors));
      accuracy.cellError = Math.min(1, (Math.PI * tallies.cell_worst) / tallies.cell_span);
    },
    conclude({ accuracy: { cellError = 0 } }, { status }) {
      const excess = cellError / THRESHOLDS.cellError;
      if (excess <= 1 || status !== 'completed') return {};
      const finding = `The cells are too wide for the fields, which may be off by ${formatNumber(100 * cellError, 1)}% of their variation.`;
      return {
        warnings: [
          warn(
            'cells-coarse',
            finding,
            moreCells(problem.mesh, 1.3 * Math.max(excess ** 0.6, cellError > 0.3 ? 8 : 0), advice),
          ),
        ],
      };
    },
  };
};
