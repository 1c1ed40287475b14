import { readFileSync } from 'node:fs';
import type { Engine } from '../../src-core/engines/engine';
import { referenceEngine } from '../../src-core/engines/reference/reference-engine';
import { createVectorEngine, instantiateWasmKernels } from '../../src-core/engines/vector/vector-engine';
import type { Arena } from '../../src-core/parallel/arena';
import type { EngineName } from '../../src-core/plan/engine-names';
import { builtFile } from '../installation';

let compiled: WebAssembly.Module | undefined;

/** Threads that are handed the same module share its optimised code. */
export const wasmModule = (): WebAssembly.Module =>
  (compiled ??= new WebAssembly.Module(readFileSync(builtFile('kernels.wasm'))));

export function createEngine(name: EngineName, arena: Arena, module = wasmModule()): Engine {
  return name === 'reference'
    ? referenceEngine
    : createVectorEngine(instantiateWasmKernels(module, arena), arena);
}
