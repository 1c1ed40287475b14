import type { Scheme } from '../case/schema';

/** registers[target] = firstWeight · registers[first] + secondWeight · registers[second] + rateWeight · Δt · rate. */
export interface Update {
  target: number;
  firstWeight: number;
  first: number;
  secondWeight: number;
  second: number;
  rateWeight: number;
}

/** The rate is taken at register `input`, which no update of the same stage overwrites. */
export interface Stage {
  input: number;
  updates: Update[];
}

/** Register 0 holds f before and after a step. */
export interface RungeKutta {
  registers: number;
  stages: Stage[];
}

const advance = (target: number, from: number, rateWeight: number): Update => ({
  target,
  firstWeight: 1,
  first: from,
  secondWeight: 0,
  second: from,
  rateWeight,
});

/** (1 − w) f + w (g + Δt · rate). Computing 1 − w makes the two weights sum to exactly 1, which keeps the mass. */
const blend = (target: number, from: number, weight: number): Update => ({
  target,
  firstWeight: 1 - weight,
  first: 0,
  secondWeight: weight,
  second: from,
  rateWeight: weight,
});

/** RK2 and RK3 are the strong-stability-preserving schemes of Shu and Osher (1988); RK4 is the classical one. */
export const SCHEMES: Record<Exclude<Scheme, 'imex'>, RungeKutta> = {
  rk2: {
    registers: 2,
    stages: [
      { input: 0, updates: [advance(1, 0, 1)] },
      { input: 1, updates: [blend(0, 1, 1 / 2)] },
    ],
  },
  rk3: {
    registers: 3,
    stages: [
      { input: 0, updates: [advance(1, 0, 1)] },
      { input: 1, updates: [blend(2, 1, 1 / 4)] },
      { input: 2, updates: [blend(0, 2, 2 / 3)] },
    ],
  },
  rk4: {
    registers: 4,
    stages: [
      { input: 0, updates: [advance(1, 0, 1 / 2), advance(3, 0, 1 / 6)] },
      { input: 1, updates: [advance(2, 0, 1 / 2), advance(3, 3, 1 / 3)] },
      { input: 2, updates: [advance(1, 0, 1), advance(3, 3, 1 / 3)] },
      { input: 1, updates: [advance(0, 3, 1 / 6)] },
    ],
  },
};
