import { defineArrayKernels } from './array-kernels';
import { defineForwardKernels } from './forward-kernels';
import type { Program } from './language';
import { defineLineKernels } from './line-kernels';
import { defineProductKernels } from './product-kernels';
import { defineSteadyKernels } from './steady-kernels';
import { defineTransportKernel } from './transport-kernel';

/** Describes every kernel for vectors of `lanes` doubles. An emitter turns the result into code. */
export function describeProgram(lanes: number): Program {
  const program: Program = { lanes, kernels: [], families: new Map(), constants: [] };
  defineLineKernels(program);
  defineForwardKernels(program);
  defineProductKernels(program);
  defineArrayKernels(program);
  defineTransportKernel(program);
  defineSteadyKernels(program);
  return program;
}
