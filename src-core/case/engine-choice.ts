import { InputError } from '../base/errors';
import { ENGINES, type EngineName } from '../runtime/engines/catalogue';
import type { Approach } from './approach';
import { approachOf } from './approaches';
import type { ResolvedCase } from './resolved';

/** Why an engine cannot be had here, for each one that cannot. */
export type MissingEngines = Partial<Record<EngineName, string>>;

export interface EngineChoice {
  engine: EngineName;
  engineReason: string;
}

/** The cells that one call to the device takes; 0 if the case does not fit it. */
export const gpuBatchSize = (resolved: ResolvedCase): number => approachOf(resolved).deviceBatch();

export function chooseEngine(
  approach: Approach,
  wish: EngineName | 'auto' = 'auto',
  missing: MissingEngines = {},
): EngineChoice {
  if (wish === 'auto') {
    return missing.native
      ? { engine: 'wasm', engineReason: missing.native }
      : { engine: 'native', engineReason: 'the fastest engine on the processor' };
  }
  if (missing[wish]) throw new InputError('--engine', `${missing[wish]}. Or choose auto.`);
  if (ENGINES[wish].onDevice && approach.deviceBatch() === 0) {
    throw new InputError(
      '--engine',
      `${wish} runs only the fast method for a single gas, on up to 128³ points with any padding, and without accuracy. Choose auto.`,
    );
  }
  return { engine: wish, engineReason: 'asked for' };
}
