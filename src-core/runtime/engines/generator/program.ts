import type { Precision } from '../engine';
import { defineAbsorb, defineArrayKernels } from './array-kernels';
import { defineConversionKernels } from './conversion-kernels';
import { defineForwardKernels } from './forward-kernels';
import { defineIntegralKernels } from './integral-kernels';
import type { Program } from './language';
import { defineLineKernels } from './line-kernels';
import { definePairKernel } from './pair-kernel';
import { defineDepartureKernels, definePairProduct, defineProductKernels } from './product-kernels';
import { defineRectangleKernels } from './rectangle-kernel';
import { defineSteadyKernels } from './steady-kernels';
import { defineTransportKernel } from './transport-kernel';

/** Describes the kernels for vectors of `lanes` numbers. Singles have only the transforms. An emitter turns the result into code. */
export function describeProgram(lanes: number, precision: Precision = 'double'): Program {
  const numberBytes = precision === 'double' ? 8 : 4;
  const program: Program = { lanes, numberBytes, kernels: [], families: new Map(), constants: [] };
  const shared = [defineLineKernels, defineForwardKernels, defineProductKernels, defineAbsorb];
  const own =
    precision === 'double'
      ? [
          definePairProduct,
          defineArrayKernels,
          defineTransportKernel,
          defineSteadyKernels,
          defineRectangleKernels,
          definePairKernel,
          defineIntegralKernels,
          defineConversionKernels,
        ]
      : [defineDepartureKernels];
  for (const define of [...shared, ...own]) define(program);
  return program;
}
