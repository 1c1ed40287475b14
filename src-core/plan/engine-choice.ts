import { gridOf, type ResolvedCase } from '../case/resolved';
import { productSumOf } from '../collision/fast';
import { MOST_TEXELS } from '../engines/gpu/kernel-sources';
import { formatNumber } from '../formats/numbers';
import { product } from '../numerics/arrays';
import { InputError } from '../problems';
import { meshOf } from '../transport/mesh';
import type { EngineName } from './engine-names';

/** Why an engine cannot be had here, for each one that cannot. */
export type MissingEngines = Partial<Record<EngineName, string>>;

export interface EngineChoice {
  engine: EngineName;
  engineReason: string;
}

/** The cells that one call to the device takes; 0 if the case does not fit it. */
export function gpuBatchSize(resolved: ResolvedCase): number {
  if (resolved.method.type !== 'fast') return 0;
  const { points, terms } = productSumOf(resolved, gridOf(resolved));
  const fitting = MOST_TEXELS / product(points);
  return fitting < 1
    ? 0
    : Math.min(meshOf(resolved).count, Math.max(1, Math.floor(fitting / (terms.length + 1))));
}

export function chooseEngine(
  resolved: ResolvedCase,
  wish: EngineName | 'auto' = 'auto',
  missing: MissingEngines = {},
): EngineChoice {
  if (wish === 'auto') {
    return missing.native
      ? { engine: 'wasm', engineReason: missing.native }
      : { engine: 'native', engineReason: 'the fastest engine on the processor' };
  }
  if (missing[wish]) throw new InputError('--engine', `${missing[wish]}. Or choose auto.`);
  if (wish === 'gpu' && gpuBatchSize(resolved) === 0) {
    throw new InputError(
      '--engine',
      'gpu runs only the fast method, on up to 128³ points with any padding. Choose auto.',
    );
  }
  return { engine: wish, engineReason: 'asked for' };
}

/** The same few steps on the processor and on the graphics adapter. */
export interface Trial {
  processorSeconds: number;
  deviceSeconds: number;
  /** The largest difference in f as a share of its peak, carried on in proportion to the end of the run. */
  error: number;
}

/** Below the error of the automatic step, so that it is never the device that limits a run. */
const TRIAL_TOLERANCE = 1e-6;
const WORTHWHILE_SPEED = 1.2;

export function judgeTrial(
  processor: EngineName,
  { processorSeconds, deviceSeconds, error }: Trial,
): EngineChoice {
  const speed = processorSeconds / deviceSeconds;
  const finding = `in a trial the GPU ran at ${formatNumber(speed, 2)} times the speed of ${processor}, with an error of ${formatNumber(error, 1)}`;
  return {
    engine: speed >= WORTHWHILE_SPEED && error <= TRIAL_TOLERANCE ? 'gpu' : processor,
    engineReason: finding,
  };
}

/** gpu.js does not say when WebGL is only emulated. */
export const isSoftwareAdapter = (name: string): boolean =>
  name === '' || /swiftshader|llvmpipe|softpipe|software|basic render/i.test(name);
