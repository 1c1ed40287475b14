import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { formatBytes, formatNumber } from '../base/number-format';
import type { Draft } from '../base/paths';
import type { Remedy, Warning } from '../base/warnings';
import { meanFreePath } from '../physics/gases/gas';
import { rarefactionOf } from '../physics/gases/transport-coefficients';
import { referenceStateOf } from '../physics/initial/initial-condition';
import { isHomogeneous, type Problem } from '../physics/problem';
import { ENGINES, type EngineName } from '../runtime/engines/catalogue';
import { ARENA_LIMIT_BYTES } from '../runtime/threads/arena';
import type { Timing } from '../solvers/marching/schedule';
import { restingState } from '../solvers/steady/drive';
import type { Advice } from './approach';
import { approachTo } from './approaches';
import { estimateCost, type Cost, type Slowness } from './cost';
import { chooseEngine, type EngineChoice, type MissingEngines } from './engine-choice';
import { kernelWarnings } from './kernel-warnings';
import { INITIAL_CONDITIONS, STIFF_SCHEME } from './models';
import { mindingUnits } from './other-system';
import { resolveCase } from './resolve';
import type { ResolvedCase } from './resolved';
import type { Case } from './schema';

export interface Machine {
  cores: number;
  memoryBytes: number;
  /** Whether that is the share of a batch job or a container. */
  isMemoryRationed?: boolean;
  /** Those that the native engine can use here, widest first. */
  instructionSets?: string[];
  slowness?: Slowness;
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
  /** For a run in time. */
  advice?: Advice;
  /** The mean speed over the mean collision frequency, and with space that over the length. */
  meanFreePath?: number;
  knudsenNumber?: number;
  /** δ = pL/(μ√(2T)). */
  rarefaction?: number;
  /** What can be said against the settings before the run. */
  warnings: Warning[];
}

function checkLength({ time: { end, step, outputEvery }, gas }: { time: Timing; gas: Problem['gas'] }): void {
  if (end / step > LIMITS.steps) {
    const steps = `${formatNumber(end / step, 2)} steps of ${formatNumber(step)}`;
    throw new InputError(
      'time.end',
      `would take ${steps}, past the limit of 1e9. Shorten it, raise time.step, or ${gas.mixture ? 'for the settled flow replace time by steady' : `set time.scheme to ${STIFF_SCHEME.type}`}.`,
    );
  }
  if (end / outputEvery > LIMITS.outputs) {
    const least = formatNumber(end / LIMITS.outputs);
    throw new InputError('time.outputEvery', `would give over a million rows. Make it at least ${least}.`);
  }
}

function checkMemory(
  { key, text }: Remedy,
  { arenaBytes, bytes }: Cost,
  { memoryBytes, isMemoryRationed }: Machine,
): void {
  if (arenaBytes <= ARENA_LIMIT_BYTES && bytes <= memoryBytes) return;
  const limit =
    bytes > memoryBytes
      ? `${isMemoryRationed ? 'this job or container is allowed' : 'this machine has'} ${formatBytes(memoryBytes)}`
      : `a run can use ${formatBytes(ARENA_LIMIT_BYTES)}`;
  throw new InputError(key, `the run needs ${formatBytes(bytes)} of memory, and ${limit}. ${text}`);
}

function rarefactionMeasures(problem: Problem): Pick<Plan, 'meanFreePath' | 'knudsenNumber' | 'rarefaction'> {
  const { gas, mesh, initial } = problem;
  if (gas.constant === 0) return {};
  const [state, [length]] = [
    problem.gradient ? restingState(problem) : referenceStateOf(initial),
    mesh.lengths,
  ];
  const path = meanFreePath(gas, state);
  return {
    meanFreePath: path,
    ...(!isHomogeneous(problem) && {
      knudsenNumber: path / length,
      rarefaction: rarefactionOf(gas, state, length),
    }),
  };
}

/** Throws an InputError for anything that stands in the way of a run. Nothing large is allocated before that. */
export function planRun({ draft, file }: CaseSource, options: RunOptions, machine: Machine): Plan {
  return mindingUnits(draft, (checked) => planChecked(checked, file, options, machine));
}

function planChecked(checked: Case, file: CaseSource['file'], options: RunOptions, machine: Machine): Plan {
  const resolution = resolveCase(checked, file);
  const { resolved, problem } = resolution;
  const approach = approachTo(resolution);
  if (resolved.time) checkLength(resolved);
  const { engine, engineReason } = chooseEngine(approach, options.engine, machine.missingEngines);
  const cost = estimateCost(approach, ENGINES[engine], machine, options.threads);
  checkMemory(approach.memoryRemedy, cost, machine);
  const { warnings, advice } = approach.forecast();
  return {
    case: resolved,
    file: INITIAL_CONDITIONS.get(resolved.initial.type).readsFile ? file : undefined,
    options: { engine: options.engine, threads: options.threads },
    engine,
    engineReason,
    checkpointSeconds: machine.checkpointSeconds,
    instructionSet: engine === 'native' ? machine.instructionSets?.[0] : undefined,
    cost,
    advice,
    ...rarefactionMeasures(problem),
    warnings: [...warnings, ...kernelWarnings(resolved, problem)],
  };
}
