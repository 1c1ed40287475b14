import { significant } from '../base/rounding';
import type { GridCollisions } from '../physics/collisions/collisions';
import type { GridProblem } from '../physics/problem';
import { Schedule } from '../solvers/marching/schedule';
import { finerPoints, outlookOf } from './advice';
import type { Refinement } from './approach';
import { gridErrorOf } from './box';
import { DEFAULT_SCHEME, INITIAL_CONDITIONS, TIME_SCHEMES } from './models';
import type { MarchingCase } from './resolved';

const COARSE_GRID_ERROR = 0.01;

const scaled = (value: number | number[], factor: number): number | number[] =>
  typeof value === 'number'
    ? significant(value * factor, 12)
    : value.map((each) => significant(each * factor, 12));

/** The changes apply to the resolved case, so that nothing else moves with them. */
function evenRefinements(
  { velocity, time, space, initial }: MarchingCase,
  collisions: GridCollisions,
  isCoarse: boolean,
): Refinement[] {
  // A scheme that takes Q at times of its own would keep that error, whatever the step.
  const plain = TIME_SCHEMES.get(time.scheme).collisionCount && { 'time.scheme': DEFAULT_SCHEME.type };
  const halfStep = { 'time.step': new Schedule(time).interval(1).step / 2, ...plain };
  const points: Refinement[] = [
    { label: 'as given', changes: {} },
    { label: 'time.step', changes: halfStep, against: 0 },
  ];
  for (const [key, value] of Object.entries(collisions.refinements?.() ?? {}))
    points.push({ label: key, changes: { [key]: value }, against: 0 });
  // A stored array fixes the grid.
  if (INITIAL_CONDITIONS.get(initial.type).readsFile) return points;
  const finer = finerPoints(velocity.points, velocity.dimensions);
  if (finer) {
    // On a grid that does not resolve f, a wider box would only hold more ripples, so it is tried on the finer one.
    const finest = isCoarse ? finerPoints(finer, velocity.dimensions) : undefined;
    const [before, after] = (finest ? [finer, finest] : [velocity.points, finer]).map((sizes) =>
      [sizes].flat(),
    );
    // The wider box keeps the spacing. It holds faster particles, so it takes the half step, as do the finer cells.
    const halfWidth = scaled(velocity.halfWidth, Math.min(...after.map((size, axis) => size / before[axis])));
    const wider = {
      ...halfStep,
      'velocity.points': finest ?? finer,
      'velocity.halfWidth': halfWidth,
      'method.radius': null,
    };
    points.push({
      label: 'velocity.points',
      changes: { ...(finest && halfStep), 'velocity.points': finer },
      against: finest ? 1 : 0,
    });
    points.push({ label: 'velocity.halfWidth', changes: wider, against: finest ? points.length - 1 : 1 });
  }
  if (space)
    points.push({
      label: 'space.cells',
      changes: { ...halfStep, 'space.cells': scaled(space.cells, 2) },
      against: 1,
    });
  return points;
}

/** A study measures the errors itself, so its runs have no `accuracy`, and take even steps. */
export function gridRefinements(resolved: MarchingCase, problem: GridProblem): Refinement[] {
  const { time, accuracy } = resolved;
  const { collisions, velocities } = problem;
  const { contents, stepLimits } = outlookOf(resolved, problem);
  const isCoarse =
    collisions.truncation !== undefined &&
    gridErrorOf(contents, velocities.points, velocities.halfWidths) > COARSE_GRID_ERROR;
  if (accuracy === undefined && time.tolerance === undefined)
    return evenRefinements(resolved, collisions, isCoarse);
  const step = Math.min(time.step, stepLimits.automatic);
  const even = { accuracy: null, 'time.tolerance': null, 'time.refine': null, 'time.step': step };
  return evenRefinements({ ...resolved, time: { ...time, step } }, collisions, isCoarse).map((point) => ({
    ...point,
    changes: { ...even, ...point.changes },
  }));
}
