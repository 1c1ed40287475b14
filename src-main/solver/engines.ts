import { readFileSync } from 'node:fs';
import type { Engine } from '../../src-core/engines/engine';
import { referenceEngine } from '../../src-core/engines/reference/reference-engine';
import { createVectorEngine, wasmImports, wasmKernels } from '../../src-core/engines/vector/vector-engine';
import type { Arena } from '../../src-core/parallel/arena';
import type { Plan } from '../../src-core/plan/plan';
import { nativeKernels } from '../native/addon';
import { builtFile } from '../installation';

let compiled: WebAssembly.Module | undefined;

/** Threads that are handed the same module share its optimised code. */
export const wasmModule = (): WebAssembly.Module =>
  (compiled ??= new WebAssembly.Module(readFileSync(builtFile('kernels.wasm'))));

export function createEngine(
  { engine, instructionSet }: Pick<Plan, 'engine' | 'instructionSet'>,
  arena: Arena,
  module = wasmModule(),
): Engine {
  if (engine === 'reference') return referenceEngine;
  return createVectorEngine(
    engine === 'native'
      ? nativeKernels(arena, instructionSet)
      : [wasmKernels(new WebAssembly.Instance(module, wasmImports(arena)))],
    arena,
  );
}
