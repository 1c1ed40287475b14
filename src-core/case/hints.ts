import type { Json } from '../base/json';
import { formatPath, valueAt, type Path } from '../base/paths';
import { scalesOf } from './assembly';
import type { Plan } from './plan';
import { meanMassOf } from '../physics/gases/mixture';
import { AMOUNT_KEYS, fluidStateOf, type GasState } from '../physics/gases/state';

/** One measure of the amount of gas, from whichever its state gives. */
function amountAt({ case: resolved }: Plan, path: Path): number | undefined {
  const state = valueAt(resolved, path.slice(0, -1)) as Partial<GasState> | undefined;
  if (!state?.temperature || AMOUNT_KEYS.every((key) => state[key] === undefined)) return undefined;
  // Beside a formula, no one number follows.
  if ([state.temperature, ...AMOUNT_KEYS.map((key) => state[key])].some((value) => typeof value === 'string'))
    return undefined;
  const scales = scalesOf(resolved);
  const fluid = fluidStateOf({ ...state, temperature: state.temperature }, scales);
  const numberDensity =
    fluid.density / (scales.mixture ? meanMassOf(resolved.gas, fluid) : scales.particleMass);
  const density = scales.mixture?.countsMolecules ? numberDensity : fluid.density;
  const amounts = { density, pressure: fluid.density * fluid.temperature, numberDensity };
  return valueAt(amounts, path.slice(-1)) as number | undefined;
}

/** What an empty field stands for: its default, or what follows from its rival. */
export function hintAt(plan: Plan | undefined, path: Path): Json | undefined {
  if (!plan) return undefined;
  const key = formatPath(path);
  // A formula has no exponent or constant of its own.
  if (plan.case.gas.kernel !== undefined && /^gas\.(exponent|constant)$/.test(key)) return undefined;
  // Each pair of real gases has its own.
  if (plan.case.gas.mixture?.[0].species && key === 'gas.exponent') return 'by species';
  if (key === 'gas.meanFreePath') return plan.meanFreePath;
  if (key === 'gas.rarefaction') return plan.rarefaction;
  return valueAt(plan.case, path) ?? amountAt(plan, path);
}
