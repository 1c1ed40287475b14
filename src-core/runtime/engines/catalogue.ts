import type { Precision } from './engine';

export const ENGINE_NAMES = ['native', 'wasm', 'gpu', 'reference'] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];

/** What planning a run needs to know of an engine. */
export interface EngineTraits {
  /** Per point and level of a transform, from `npm run bench`. A GPU's is a guess. */
  transformSeconds: number;
  /** Whether that follows the processor's widest vectors. */
  usesWidestVectors?: boolean;
  /** Whether its weights lie in the arena, shared by the threads. Otherwise each thread has its own. */
  sharesTables: boolean;
  /** On a graphics adapter: in the desktop app only, from one thread, and in batches of cells. */
  onDevice: boolean;
  /** Those of its transforms, the usual one first. */
  precisions: readonly Precision[];
}

export const ENGINES: Record<EngineName, EngineTraits> = {
  native: {
    transformSeconds: 8.6e-11,
    usesWidestVectors: true,
    sharesTables: true,
    onDevice: false,
    precisions: ['double', 'single'],
  },
  wasm: { transformSeconds: 2.9e-10, sharesTables: true, onDevice: false, precisions: ['double', 'single'] },
  gpu: { transformSeconds: 5e-10, sharesTables: true, onDevice: true, precisions: ['single'] },
  reference: { transformSeconds: 2.5e-8, sharesTables: false, onDevice: false, precisions: ['double'] },
};

export const precisionOn = ({ precisions }: EngineTraits, wish: Precision = 'double'): Precision =>
  precisions.includes(wish) ? wish : precisions[0];

const CALL_SECONDS = 7e-7;

/** The time of one transform. Past 1e5 points the arrays leave the cache. */
export const transformSeconds = (points: number, engine: EngineTraits): number =>
  CALL_SECONDS + points * Math.log2(points) * engine.transformSeconds * (points > 1e5 ? 1.3 : 1);
