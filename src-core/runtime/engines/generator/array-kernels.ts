import { SIGNATURES } from '../vector/layout';
import { defineKernel, plus, times, type Program } from './language';

/** Moves one array into another: target += source, and source = 0. */
export function defineAbsorb(program: Program): void {
  defineKernel(program, { name: 'absorb', exported: true, ...SIGNATURES.absorb }, (kernel, operands) => {
    const zero = kernel.constant(0);
    kernel.loop(operands.blocks, (block) => {
      const [target, source] = [operands.target, operands.source].map((start) =>
        kernel.hold(plus(start, times(block, kernel.vectorBytes))),
      );
      kernel.store(target, kernel.add(kernel.load(target), kernel.load(source)));
      kernel.store(source, zero);
    });
  });
}

/** The element-wise work of a time step. */
export function defineArrayKernels(program: Program): void {
  defineKernel(program, { name: 'combine', exported: true, ...SIGNATURES.combine }, (kernel, operands) => {
    const { add, multiply } = kernel;
    kernel.loop(operands.blocks, (block) => {
      const offset = kernel.hold(times(block, kernel.vectorBytes));
      const first = multiply(operands.firstWeight, kernel.load(plus(operands.first, offset)));
      const second = multiply(operands.secondWeight, kernel.load(plus(operands.second, offset)));
      const third = multiply(operands.thirdWeight, kernel.load(plus(operands.third, offset)));
      kernel.store(plus(operands.target, offset), add(add(first, second), third));
    });
  });

  defineKernel(
    program,
    { name: 'sumNegative', exported: true, ...SIGNATURES.sumNegative },
    (kernel, { source, total, blocks }) => {
      const sum = kernel.constant(0);
      kernel.loop(blocks, (block) => {
        const value = kernel.load(plus(source, times(block, kernel.vectorBytes)));
        // Unlike a minimum, |f| − f carries NaN and infinity through to the sum.
        kernel.assign(sum, kernel.add(sum, kernel.subtract(kernel.absolute(value), value)));
      });
      kernel.store(total, kernel.multiply(sum, kernel.constant(0.5)));
    },
  );
}
