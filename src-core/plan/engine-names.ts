export const ENGINE_NAMES = ['native', 'wasm', 'gpu', 'reference'] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];
