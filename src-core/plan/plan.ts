import { adviseOn, type Advice } from '../analysis/advice';
import { forecastWarnings, type Warning } from '../analysis/warnings';
import { checkCase } from '../case/check';
import type { Draft } from '../case/paths';
import type { ResolvedCase } from '../case/resolved';
import { formatBytes, formatNumber } from '../formats/numbers';
import { LIMITS } from '../limits';
import { ARENA_LIMIT_BYTES } from '../parallel/arena';
import { InputError } from '../problems';
import { referenceState, type Datum } from '../velocity/initial/datum';
import { checkDatumOnGrid } from './datum-check';
import type { EngineName } from './engine-names';
import { estimateCost, type Cost } from './cost';
import { datumFor, resolveCase } from './resolve';
import { chooseEngine, type EngineChoice, type MissingEngines } from './engine-choice';
import { meanFreePath } from '../collision/gas';
import { isRelaxationModel } from '../collision/relaxation';
import { endsOf } from '../transport/boundaries';
import { meshOf } from '../transport/mesh';

export interface Machine {
  cores: number;
  memoryBytes: number;
  /** Those that the native engine can use here, widest first. */
  instructionSets?: string[];
  missingEngines?: MissingEngines;
  /** A fixed time between checkpoints, in place of the usual rule. */
  checkpointSeconds?: number;
}

/** A case, with the content of the file that its `initial.path` names. */
export interface CaseSource {
  draft: Draft;
  file?: Uint8Array;
}

export interface RunOptions {
  engine?: EngineName | 'auto';
  threads?: number;
}

/** A case that is resolved, checked and costed. It is plain data, so it can be sent to other threads. */
export interface Plan extends EngineChoice {
  case: ResolvedCase;
  file?: Uint8Array;
  options: RunOptions;
  checkpointSeconds?: number;
  instructionSet?: string;
  cost: Cost;
  advice: Advice;
  /** The mean speed over the mean collision frequency, and with space that over the length. */
  meanFreePath?: number;
  knudsenNumber?: number;
  /** What can be said against the settings before the run. */
  warnings: Warning[];
}

export const datumOf = (plan: Plan): Datum => datumFor(plan.case, plan.case.gas, plan.file);

/** The known solutions are those of the full equation, and know nothing of boundaries. */
export const exactSolutionOf = ({ case: resolved }: Plan, { exact, relaxed }: Datum): Datum['exact'] =>
  endsOf(resolved).length > 0 || (isRelaxationModel(resolved.method.type) && !relaxed) ? undefined : exact;

function checkLength({ time: { end, step, outputEvery } }: ResolvedCase): void {
  if (end / step > LIMITS.steps) {
    const steps = `${formatNumber(end / step, 2)} steps of ${formatNumber(step)}`;
    throw new InputError(
      'time.end',
      `would take ${steps}, past the limit of 1e9. Shorten it, raise time.step, or set time.scheme to imex.`,
    );
  }
  if (end / outputEvery > LIMITS.outputs) {
    const least = formatNumber(end / LIMITS.outputs);
    throw new InputError('time.outputEvery', `would give over a million rows. Make it at least ${least}.`);
  }
}

function checkMemory(resolved: ResolvedCase, { arenaBytes, bytes }: Cost, { memoryBytes }: Machine): void {
  if (arenaBytes <= ARENA_LIMIT_BYTES && bytes <= memoryBytes) return;
  const limit =
    bytes > memoryBytes
      ? `this machine has ${formatBytes(memoryBytes)}`
      : `a run can use ${formatBytes(ARENA_LIMIT_BYTES)}`;
  const [key, remedy] =
    resolved.method.type === 'monte-carlo'
      ? ['method.particles', 'Lower it, or method.runs.']
      : resolved.space
        ? ['space.cells', 'Lower it, or velocity.points.']
        : ['velocity.points', 'Use fewer points, directions or threads.'];
  throw new InputError(key, `the run needs ${formatBytes(bytes)} of memory, and ${limit}. ${remedy}`);
}

/** Throws an InputError for anything that stands in the way of a run. Nothing large is allocated before that. */
export function planRun({ draft, file }: CaseSource, options: RunOptions, machine: Machine): Plan {
  const resolution = resolveCase(checkCase(draft), file);
  const { resolved } = resolution;
  checkLength(resolved);
  const { engine, engineReason } = chooseEngine(resolved, options.engine, machine.missingEngines);
  const cost = estimateCost(resolution, engine, machine.cores, options.threads);
  checkMemory(resolved, cost, machine);
  const advice = adviseOn(resolution);
  const path =
    resolved.gas.constant > 0 ? meanFreePath(resolved.gas, referenceState(resolution.datum)) : undefined;
  const warnings = [...checkDatumOnGrid(resolution, advice), ...forecastWarnings(resolution, advice)];
  return {
    case: resolved,
    file: resolved.initial.type === 'file' ? file : undefined,
    options: { engine: options.engine, threads: options.threads },
    engine,
    engineReason,
    checkpointSeconds: machine.checkpointSeconds,
    instructionSet: engine === 'native' ? machine.instructionSets?.[0] : undefined,
    cost,
    advice,
    meanFreePath: path,
    knudsenNumber: path && resolved.space && path / meshOf(resolved).lengths[0],
    warnings,
  };
}
