import { SIGNATURES } from '../vector/layout';
import { defineKernel, type Program } from './language';

/** Moves one array into another: target += source, and source = 0. */
export function defineAbsorb(program: Program): void {
  defineKernel(program, { name: 'absorb', exported: true, ...SIGNATURES.absorb }, (kernel, operands) => {
    const zero = kernel.constant(0);
    kernel.forEachVector(operands.blocks, (at) => {
      const [target, source] = [at(operands.target), at(operands.source)];
      kernel.store(target, kernel.add(kernel.load(target), kernel.load(source)));
      kernel.store(source, zero);
    });
  });
}

/** The element-wise work of a time step. */
export function defineArrayKernels(program: Program): void {
  defineKernel(program, { name: 'combine', exported: true, ...SIGNATURES.combine }, (kernel, operands) => {
    const { add, multiply } = kernel;
    kernel.forEachVector(operands.blocks, (at) => {
      const first = multiply(operands.firstWeight, kernel.load(at(operands.first)));
      const second = multiply(operands.secondWeight, kernel.load(at(operands.second)));
      const third = multiply(operands.thirdWeight, kernel.load(at(operands.third)));
      kernel.store(at(operands.target), add(add(first, second), third));
    });
  });

  defineKernel(
    program,
    { name: 'sumOfSizes', exported: true, ...SIGNATURES.sumOfSizes },
    (kernel, operands) => {
      const { add, subtract, multiply, absolute } = kernel;
      const sum = kernel.constant(0);
      kernel.forEachVector(operands.blocks, (at) => {
        const [value, from, weight] = [operands.values, operands.from, operands.weights].map((array) =>
          kernel.load(at(array)),
        );
        kernel.assign(
          sum,
          add(sum, multiply(weight, absolute(subtract(value, multiply(operands.share, from))))),
        );
      });
      kernel.store(operands.total, sum);
    },
  );

  defineKernel(
    program,
    { name: 'sumNegative', exported: true, ...SIGNATURES.sumNegative },
    (kernel, { source, total, blocks }) => {
      const sum = kernel.constant(0);
      kernel.forEachVector(blocks, (at) => {
        const value = kernel.load(at(source));
        // Unlike a minimum, |f| − f carries NaN and infinity through to the sum.
        kernel.assign(sum, kernel.add(sum, kernel.subtract(kernel.absolute(value), value)));
      });
      kernel.store(total, kernel.multiply(sum, kernel.constant(0.5)));
    },
  );
}
