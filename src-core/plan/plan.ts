import { adviseOn, type Advice } from '../analysis/advice';
import { forecastWarnings, type Warning } from '../analysis/warnings';
import { checkCase } from '../case/check';
import type { Draft } from '../case/paths';
import { gridOf, type ResolvedCase } from '../case/resolved';
import { formatBytes, formatNumber } from '../formats/numbers';
import { LIMITS } from '../limits';
import { ARENA_LIMIT_BYTES } from '../parallel/arena';
import { InputError } from '../problems';
import { createDatum } from '../velocity/initial';
import type { Datum } from '../velocity/initial/datum';
import { Maxwellian } from '../velocity/maxwellian';
import { estimateCost, type Cost, type EngineName } from './cost';
import { resolveCase, type Resolution } from './resolve';

export interface Machine {
  cores: number;
  memoryBytes: number;
}

export interface RunOptions {
  engine?: EngineName | 'auto';
  threads?: number;
}

/** A case that is resolved, checked and costed. It is plain data, so it can be sent to other threads. */
export interface Plan {
  case: ResolvedCase;
  engine: EngineName;
  cost: Cost;
  advice: Advice;
  /** What can be said against the settings before the run. */
  warnings: Warning[];
}

export const datumOf = ({ case: { initial, velocity, gas } }: Plan): Datum =>
  createDatum(initial, { dimensions: velocity.dimensions, gas });

function checkLength({ time: { end, step, outputEvery } }: ResolvedCase): void {
  if (end / step > LIMITS.steps) {
    const steps = `${formatNumber(end / step, 2)} steps of ${formatNumber(step)}`;
    throw new InputError(
      'time.end',
      `would take ${steps}, past the limit of 1e9. Shorten it, or raise time.step or gas.knudsen.`,
    );
  }
  if (end / outputEvery > LIMITS.outputs) {
    const least = formatNumber(end / LIMITS.outputs);
    throw new InputError('time.outputEvery', `would give over a million rows. Make it at least ${least}.`);
  }
}

function checkMemory({ arenaBytes, bytes }: Cost, { memoryBytes }: Machine): void {
  if (arenaBytes <= ARENA_LIMIT_BYTES && bytes <= memoryBytes) return;
  const limit =
    bytes > memoryBytes
      ? `this machine has ${formatBytes(memoryBytes)}`
      : `a run can use ${formatBytes(ARENA_LIMIT_BYTES)}`;
  throw new InputError(
    'velocity.points',
    `the run needs ${formatBytes(bytes)} of memory, and ${limit}. Use fewer points, directions or threads.`,
  );
}

/** Refuses a box that misses the datum, or a grid so coarse that the datum falls between its points. */
function checkDatumOnGrid({ resolved, datum }: Resolution, advice: Advice): void {
  const grid = gridOf(resolved);
  const f = new Float64Array(grid.count);
  datum.fill(grid, f);
  const { density, temperature } = new Maxwellian(grid).fit(f);
  const share = density / datum.outline.reduce((total, state) => total + state.density, 0);
  if (share > 0.5 && share < 2 && temperature > 0) return;
  const { key, text } = advice.boxTooSmall ? advice.widen : advice.refine;
  throw new InputError(
    key,
    `the grid holds ${formatNumber(100 * share || 0, 2)}% of the initial mass. ${text}`,
  );
}

/** Throws an InputError for anything that stands in the way of a run. Nothing large is allocated before that. */
export function planRun(draft: Draft, options: RunOptions, machine: Machine): Plan {
  const resolution = resolveCase(checkCase(draft));
  const { resolved } = resolution;
  checkLength(resolved);
  const engine = options.engine === undefined || options.engine === 'auto' ? 'wasm' : options.engine;
  const cost = estimateCost(resolved, engine, machine.cores, options.threads);
  checkMemory(cost, machine);
  const advice = adviseOn(resolution);
  checkDatumOnGrid(resolution, advice);
  return { case: resolved, engine, cost, advice, warnings: forecastWarnings(resolution, advice) };
}
