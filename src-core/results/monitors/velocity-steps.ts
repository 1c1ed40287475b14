/** Errors that come from the steps between the velocities, and that f itself hardly shows. */
import { innerProduct, range, sum } from '../../base/arrays';
import { formatNumber } from '../../base/number-format';
import { warn, type Remedy, type Warning } from '../../base/warnings';
import { MEASURE_ERRORS } from '../../case/advice';
import { compact, sizeAfter } from '../../case/grid-sizes';
import { largestOf, yardstickOf, type Yardstick } from '../../diagnostics/comparison/sizes';
import { diffusivityOf } from '../../diagnostics/series/decay';
import { reportedTemperature } from '../../diagnostics/species-fields';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import { coursesOf, enteringState, throughout } from '../../physics/boundaries/boundary';
import { meanFrequency } from '../../physics/gases/gas';
import { fractionsOf } from '../../physics/gases/mixture';
import { asMetBy } from '../../physics/presence';
import { isHomogeneous, type Problem } from '../../physics/problem';
import { differencesOf, scaledFields, unitsOfFields } from './cells';
import type { MonitorFactory } from './monitor';

const THRESHOLD = 0.014;

/** The error that a grid of some spacing along one axis would leave. */
type ErrorAt = (spacing: number) => number;

function warningOf(
  code: string,
  finding: (percent: string) => string,
  { points, halfWidths, dimensions }: VelocityGrid,
  axis: number,
  errorAt: ErrorAt,
): Warning[] {
  const errorWith = (size: number): number => errorAt((2 * halfWidths[axis]) / size);
  if (!(errorWith(points[axis]) > THRESHOLD)) return [];
  const enough = range(10)
    .map((places) => sizeAfter(points[axis], places, dimensions))
    .find((size) => errorWith(size) < 0.8 * THRESHOLD);
  const finer = points.map((size, each) => (each === axis ? (enough ?? size) : size));
  const remedy: Remedy = enough
    ? {
        key: 'velocity.points',
        text: `Raise velocity.points to ${finer.join(' × ')}.`,
        changes: { 'velocity.points': finer, 'velocity.halfWidth': compact(halfWidths) },
      }
    : MEASURE_ERRORS;
  return [warn(code, finding(formatNumber(100 * Math.min(1, errorWith(points[axis])), 1)), remedy)];
}

/** The midpoint rule misses the flux of half a Maxwellian by Δv²/24T. Collisions screen the gas from that. */
function halfRangeError(problem: Problem, { state, narrowest }: Yardstick, time: number): ErrorAt {
  const temperatures = throughout(problem.boundaries).flatMap(
    (boundary) =>
      enteringState(asMetBy(problem.gas, state, boundary), 1)?.temperature ??
      (boundary.specular < 1 ? state.temperature : []),
  );
  const [speed, diffusivity] = [Math.sqrt(state.temperature), diffusivityOf(problem, state)];
  const depth = Math.min(problem.mesh.lengths[0], 2 * Math.sqrt(diffusivity * time));
  const bare =
    temperatures.length === 0 || problem.initial.front
      ? 0
      : 1 / (1 + (depth * speed) / (2.5 * diffusivity) || 1);
  const coldest = (Math.min(state.temperature, ...temperatures) * narrowest) / state.temperature;
  return (spacing) => (bare * spacing ** 2) / (24 * coldest);
}

/** In free flight, a wave of number k comes back at t = 2π/(kΔv), unless collisions have damped it by then. */
function recurrenceError(
  problem: Problem,
  { state, narrowest }: Yardstick,
  wave: number,
  time: number,
): ErrorAt {
  const frequency = meanFrequency(problem.gas, state) / 2;
  const pace = wave * Math.sqrt(narrowest);
  return (spacing) => {
    const due = (2 * Math.PI) / (wave * spacing);
    const worst = Math.max(0, Math.min(time, due - frequency / pace ** 2));
    return (
      Math.exp(-((pace * (due - worst)) ** 2) / 2 - frequency * worst) * (1 + (pace * (due - worst)) ** 3 / 2)
    );
  };
}

/**
 * A jump in f flies apart into steps, one for each velocity, Δv t wide. Collisions wear them down, the cells blur the
 * narrow ones, and in the end they leave through the boundaries. The worst time counts, in proportion to it.
 */
function rayError(
  problem: Problem,
  { state, narrowest }: Yardstick,
  jump: number,
  axis: number,
  end: number,
): ErrorAt {
  const [speed, length] = [Math.sqrt(narrowest), problem.mesh.lengths[axis]];
  const [frequency, width] = [
    state.temperature / diffusivityOf(problem, state),
    length / problem.mesh.cells[axis],
  ];
  const errorAt = (spacing: number, time: number): number => {
    const period = spacing * time;
    const blurring = ((2 * Math.sin((Math.PI * width) / period)) ** 4 * speed * time) / (24 * width);
    const seen = period > 2 * width ? Math.exp(-blurring) : 0;
    // Nothing blurs the step beside a boundary, which fills its share of the first cell.
    const share =
      problem.boundaries.length > 0
        ? Math.max(seen, Math.min(1, period / (6 * width))) * Math.min(1, (2 * length) / period)
        : seen;
    return 0.4 * jump * (spacing / speed) * share * Math.exp(-frequency * time);
  };
  return (spacing) =>
    Math.max(...range(20).map((part) => ((part + 1) / 20) * errorAt(spacing, (end * (part + 1)) / 20)));
}

/**
 * A boundary that swings as sin ωt sends ∫ M(v) exp(−νx/v) sin ω(t − x/v) dv into the gas, and the slowest velocities differ
 * too much in phase, unless the cells blur their short waves. This is the mean miss over the depth that it reaches, as a
 * share of the swing at the boundary.
 */
function waveError(problem: Problem, { state, narrowest }: Yardstick, period: number, time: number): ErrorAt {
  const [speed, length] = [Math.sqrt(narrowest), problem.mesh.lengths[0]];
  const [turning, frequency] = [(2 * Math.PI) / period, state.temperature / diffusivityOf(problem, state)];
  const [depth, width] = [Math.min(length, speed * period), length / problem.mesh.count];
  const carried = (x: number, v: number): number => {
    const blurring = (2 * Math.sin(Math.min(Math.PI, (turning * width) / v) / 2)) ** 4 / (12 * width);
    const weight = Math.exp(-((v / speed) ** 2) / 2 - (frequency / v + blurring) * x);
    return (Math.sqrt(2 / Math.PI) / speed) * weight * Math.sin(turning * Math.max(0, time - x / v));
  };
  const waveAt = (x: number, spacing: number): number =>
    spacing *
    sum(range(Math.ceil((5 * speed) / spacing)).map((index) => carried(x, (index + 0.5) * spacing)));
  const places = range(32).map((index) => (depth * (index + 0.5)) / 32);
  const exact = places.map((x) => waveAt(x, speed / 200));
  return (spacing) =>
    sum(places.map((x, index) => Math.abs(waveAt(x, spacing) - exact[index]))) / places.length;
}

/** The most by which a boundary changes within a hundredth of the run, if that is enough to count as a jump. */
function laterJumpOf({ boundaries }: Problem, end: number): number {
  const changes = coursesOf(boundaries).flatMap((course) =>
    range(100).map((part) => course.changeBetween((end * part) / 100, (end * (part + 1)) / 100)),
  );
  return Math.max(0, ...changes.filter((change) => change > 0.2));
}

/** The sharpest jump at the start, between two cells or at a boundary, as a share of all the variation. */
function jumpOf(
  fields: Float64Array[],
  problem: Problem,
  { state, disturbance }: Yardstick,
  axis: number,
): number {
  const [{ gas }, units] = [problem, unitsOfFields(problem, state)];
  const beyond = problem.boundaries.flatMap((boundary) => {
    const nearest = fields.map((field) =>
      boundary.side === 'left' ? [field[0], field[1]] : [field[field.length - 1], field[field.length - 2]],
    );
    const atEnd = nearest.map(([first, second]) => 1.5 * first - 0.5 * second);
    const entering = enteringState(boundary, atEnd[0] * state.density);
    const values = entering
      ? [
          entering.density,
          reportedTemperature(problem, entering),
          ...entering.velocity,
          ...(gas.mixture && !boundary.isWall ? fractionsOf(gas, entering) : []),
        ].map((value, index) => value / units[index])
      : atEnd.map((value, index) => (index === 0 ? value * boundary.specular : value));
    return values.map((value, index) => (1 - boundary.specular) * Math.abs(value - atEnd[index]));
  });
  // A jump's third difference is twice its height.
  const jump = Math.max(
    ...beyond,
    ...fields.map((field) => largestOf(differencesOf(field, problem, axis, 3)) / 2),
  );
  const variation = Math.max(
    jump,
    // A boundary that starts gently brings its variation later.
    coursesOf(problem.boundaries).length > 0 ? disturbance : 0,
    ...fields.map((field) => largestOf(field.map((value) => value - field[0]))),
  );
  return variation > 1e-12 && jump > 0.2 * variation ? jump / variation : 0;
}

/** The root mean square wave number of the fields. */
function waveNumberOf(fields: Float64Array[], problem: Problem, axis: number): number {
  const slopes = sum(
    fields.flatMap((field) => differencesOf(field, problem, axis, 1).map((rise) => rise ** 2)),
  );
  const variance = sum(
    fields
      .map((field) => field.map((value) => value - field[0]))
      .map((field) => innerProduct(field, field) - sum(field) ** 2 / field.length),
  );
  return variance > 1e-24 * fields[0].length
    ? (Math.sqrt(slopes / variance) * problem.mesh.cells[axis]) / problem.mesh.lengths[axis]
    : 0;
}

export const velocityStepMonitor: MonitorFactory = ({ case: resolved }, problem) => {
  if (resolved.accuracy !== undefined || isHomogeneous(problem)) return undefined;
  const axes = range(problem.mesh.dimensions);
  return {
    observe({ times, first, tallies }, _row, _time, cells = []) {
      if (times.length > 0) return;
      const yardstick = yardstickOf(problem, first);
      const fields = scaledFields(problem, cells, yardstick.state);
      for (const axis of axes) {
        tallies[`wave_number_${axis}`] = waveNumberOf(fields, problem, axis);
        tallies[`jump_${axis}`] = jumpOf(fields, problem, yardstick, axis);
      }
    },
    conclude({ first, tallies }, { status, time }) {
      if (status !== 'completed') return {};
      const [yardstick, { velocities }] = [yardstickOf(problem, first), problem];
      const period = Math.min(...coursesOf(problem.boundaries).map(({ shortestTime }) => shortestTime));
      const switching = period < Infinity ? 0 : laterJumpOf(problem, time);
      const waves =
        period < Infinity
          ? warningOf(
              'rays',
              (percent) =>
                `The velocities are too few for so quick a boundary in so rarefied a gas: the profiles have ripples of about ${percent}% of their size.`,
              velocities,
              0,
              waveError(problem, yardstick, period, time),
            )
          : [];
      const recurrences = axes.flatMap((axis) =>
        warningOf(
          'recurrence',
          (percent) =>
            `The velocities are too few for so long a free flight: the initial pattern comes back, at about ${percent}% of its size.`,
          velocities,
          axis,
          recurrenceError(problem, yardstick, tallies[`wave_number_${axis}`], time),
        ),
      );
      const rays = axes.flatMap((axis) =>
        warningOf(
          'rays',
          (percent) =>
            `The velocities are too few for a sudden start in so rarefied a gas: the profiles have steps of about ${percent}% of their size.`,
          velocities,
          axis,
          rayError(
            problem,
            yardstick,
            resolved.time?.steady ? 0 : Math.max(tallies[`jump_${axis}`], switching),
            axis,
            time,
          ),
        ),
      );
      const halfRange = warningOf(
        'half-range',
        (percent) =>
          `The velocities are too few for the jump in f at a boundary, whose fluxes may be off by ${percent}%.`,
        velocities,
        0,
        halfRangeError(problem, yardstick, time),
      );
      // They share a remedy.
      return { warnings: [...waves, ...rays, ...recurrences, ...halfRange].slice(0, 1) };
    },
  };
};
