import type { Engine } from '../engines/engine';
import type { Arena } from '../parallel/arena';
import type { Plan } from '../plan/plan';
import { GridSimulation } from './grid-simulation';
import type { Simulation } from './simulation';

/** Every thread of a run calls this together. */
export function createSimulation(plan: Plan, engine: Engine, arena: Arena): Simulation {
  return new GridSimulation(plan, engine, arena);
}
