import { existsSync } from 'node:fs';
import { mapValues } from '../../src-core/base/arrays';
import type { KernelSet } from '../../src-core/runtime/engines/vector/layout';
import type { Arena } from '../../src-core/runtime/threads/arena';
import { builtFile } from '../installation';

interface CompiledSet {
  lanes: number;
  kernels: Record<string, (arena: Float64Array, ...operands: number[]) => void>;
}

interface Addon {
  preferLargePages(arena: Float64Array): void;
  /** The instruction sets that this processor has, widest first. */
  sets: Record<string, CompiledSet & { singles: CompiledSet }>;
}

let loaded: Addon | string | undefined;

/** The addon, or why there is none. */
export function loadAddon(): Addon | string {
  if (loaded) return loaded;
  const path = builtFile(`native-${process.platform}-${process.arch}.node`);
  if (!existsSync(path))
    return (loaded = 'the native engine was not built; install GCC or Clang, then install again');
  try {
    const module = { exports: {} };
    process.dlopen(module, path);
    return (loaded = module.exports as Addon);
  } catch {
    return (loaded = 'the native engine does not load on this system; install from source to build it here');
  }
}

/** The sets that may be used, widest first. BOLTZMANN_INSTRUCTION_SET caps them, to get the same bits on mixed machines. */
export function instructionSets(widest = process.env.BOLTZMANN_INSTRUCTION_SET): string[] {
  const addon = loadAddon();
  const names = typeof addon === 'string' ? [] : Object.keys(addon.sets);
  return names.slice(Math.max(0, names.indexOf(widest ?? '')));
}

export function nativeKernels(arena: Arena, widest?: string): KernelSet[] {
  const addon = loadAddon();
  if (typeof addon === 'string') throw new Error(addon);
  const whole = new Float64Array(arena.memory.buffer);
  addon.preferLargePages(whole);
  const bound = ({ lanes, kernels }: CompiledSet): object => ({
    lanes,
    ...mapValues(kernels, (kernel) => kernel.bind(null, whole)),
  });
  return instructionSets(widest).map(
    (name) => ({ ...bound(addon.sets[name]), singles: bound(addon.sets[name].singles) }) as KernelSet,
  );
}
