import { SIGNATURES } from '../vector/layout';
import { defineKernel, plus, times, type Program } from './language';

/** The sum of reference/pairs.ts, with neighbouring modes in the lanes. */
export function definePairKernel(program: Program): void {
  defineKernel(program, { name: 'sumPairs', exported: true, ...SIGNATURES.sumPairs }, (kernel, operands) => {
    const { add, subtract, multiply, vectorBytes } = kernel;
    const { planes, rows, planeStep, rowStep, weightStep, shift, imaginary } = operands;
    const sums = [0, 1].map(() => kernel.constant(0));
    kernel.loop(planes, (plane) =>
      kernel.loop(operands.sides, (side) => {
        // The second side goes backwards from the last row.
        const step = kernel.hold(plus(rowStep, times(side, rowStep, -2)));
        const start = kernel.hold(
          plus(operands.first, times(plane, planeStep), times(side, operands.lastRow)),
        );
        kernel.loop(rows, (row) => {
          const line = kernel.hold(plus(start, times(row, step)));
          const weights = kernel.hold(
            plus(operands.weights, times(plus(times(plane, rows), row), weightStep)),
          );
          kernel.loop(operands.blocks, (block) => {
            const place = kernel.hold(plus(line, times(block, vectorBytes)));
            const weight = kernel.load(plus(weights, times(block, vectorBytes)));
            const [a, b, c, d] = [0, imaginary, shift, plus(shift, imaginary)].map((offset) =>
              kernel.load(plus(place, offset)),
            );
            kernel.assign(sums[0], add(sums[0], multiply(weight, add(multiply(a, c), multiply(b, d)))));
            kernel.assign(sums[1], add(sums[1], multiply(weight, subtract(multiply(b, c), multiply(a, d)))));
          });
        });
      }),
    );
    sums.forEach((total, part) => kernel.store(plus(operands.total, part * vectorBytes), total));
  });
}
