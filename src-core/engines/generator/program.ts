import { defineArrayKernels } from './array-kernels';
import type { Program } from './language';
import { defineLineKernels } from './line-kernels';
import { defineTransformKernels } from './transform-kernels';

/** Describes every kernel for vectors of `lanes` doubles. An emitter turns the result into code. */
export function describeProgram(lanes: number): Program {
  const program: Program = { lanes, kernels: [], families: new Map(), constants: [] };
  defineLineKernels(program);
  defineTransformKernels(program);
  defineArrayKernels(program);
  return program;
}
