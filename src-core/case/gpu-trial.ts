import { formatNumber } from '../base/number-format';
import type { EngineName } from '../runtime/engines/catalogue';
import type { EngineChoice } from './engine-choice';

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
