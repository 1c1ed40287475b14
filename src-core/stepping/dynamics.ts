import { gridOf, type ResolvedCase } from '../case/resolved';
import { createCollisions } from '../collision';
import { fastestFrequency } from '../collision/frequency';
import type { BatchOperator, Engine } from '../engines/engine';
import type { Arena } from '../parallel/arena';
import { SOLO } from '../parallel/team';
import { endsOf } from '../transport/boundaries';
import { meshOf, somePlaces } from '../transport/mesh';
import { Transport } from '../transport/transport';
import type { Datum } from '../velocity/initial/datum';
import { survey } from '../velocity/initial/tabulated';
import { mergeStates, type FluidState } from '../velocity/maxwellian';
import type { Equation, Stepper } from './equation';
import { HomogeneousEquation } from './homogeneous-equation';
import { ImexStepper } from './imex';
import { RungeKuttaStepper } from './runge-kutta';
import { SCHEMES } from './schemes';
import { SpatialEquation } from './spatial-equation';

export interface Dynamics {
  collide: BatchOperator;
  transport: Transport;
  equation: Equation;
  stepper: Stepper;
}

/** Whether threads take whole cells. Otherwise they share the terms of Q in the one cell. */
export const splitsCells = ({ space, time }: Pick<ResolvedCase, 'space' | 'time'>): boolean =>
  space !== undefined || time.scheme === 'imex';

/** Puts together the operator, the transport and the scheme of a case. */
export function createDynamics(resolved: ResolvedCase, datum: Datum, engine: Engine, arena: Arena): Dynamics {
  const [grid, mesh, { scheme }] = [gridOf(resolved), meshOf(resolved), resolved.time];
  const batchSize = Math.min(engine.batchSize, mesh.count);
  const totals = (): FluidState =>
    mergeStates(survey(grid, somePlaces(mesh, datum.crest === undefined ? 1 : Infinity), datum.fill).outline);
  const collide = createCollisions(resolved, {
    grid,
    engine,
    arena,
    share: splitsCells(resolved) ? SOLO : arena.team,
    batchSize,
    totals,
  });
  const transport = new Transport(grid, mesh, endsOf(resolved), engine, arena);
  const equation = splitsCells(resolved)
    ? new SpatialEquation(
        collide,
        transport,
        { cells: mesh.count, points: grid.count, batch: batchSize },
        arena,
      )
    : new HomogeneousEquation(collide, grid.count, engine, arena);
  const stepper =
    scheme === 'imex'
      ? new ImexStepper(equation, fastestFrequency(resolved), grid, engine, arena)
      : new RungeKuttaStepper(SCHEMES[scheme], equation, engine, arena.team);
  return { collide, transport, equation, stepper };
}
