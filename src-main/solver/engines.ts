import { readFileSync } from 'node:fs';
import type { Plan } from '../../src-core/case/plan';
import type { EngineName } from '../../src-core/runtime/engines/catalogue';
import type { Engine } from '../../src-core/runtime/engines/engine';
import { referenceEngine } from '../../src-core/runtime/engines/reference/reference-engine';
import {
  createVectorEngine,
  wasmImports,
  wasmKernels,
} from '../../src-core/runtime/engines/vector/vector-engine';
import type { Arena } from '../../src-core/runtime/threads/arena';
import { builtFile } from '../installation';
import { nativeKernels } from '../native/addon';

let compiled: WebAssembly.Module | undefined;

/** Threads that are handed the same module share its optimised code. */
export const wasmModule = (): WebAssembly.Module =>
  (compiled ??= new WebAssembly.Module(readFileSync(builtFile('kernels.wasm'))));

export function createEngine(
  { engine, instructionSet }: Pick<Plan, 'engine' | 'instructionSet'>,
  arena: Arena,
  module = wasmModule(),
): Engine {
  const constructors: Record<EngineName, () => Engine> = {
    native: () => createVectorEngine(nativeKernels(arena, instructionSet), arena),
    wasm: () =>
      createVectorEngine([wasmKernels(new WebAssembly.Instance(module, wasmImports(arena)))], arena),
    reference: () => referenceEngine,
    gpu: () => {
      throw new Error('The gpu engine needs a window.');
    },
  };
  return constructors[engine]();
}
