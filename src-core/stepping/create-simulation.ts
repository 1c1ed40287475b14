import type { Engine } from '../engines/engine';
import type { Arena } from '../parallel/arena';
import type { Plan } from '../plan/plan';
import { GridSimulation } from './grid-simulation';
import type { Simulation } from './simulation';
import { ParticleSimulation } from './particle-simulation';

/** Every thread of a run calls this together. */
export function createSimulation(plan: Plan, engine: Engine, arena: Arena): Simulation {
  return plan.case.method.type === 'monte-carlo'
    ? new ParticleSimulation(plan, arena)
    : new GridSimulation(plan, engine, arena);
}
