/** What the steady solver needs: products of small matrices, and the transport equation in one cell. */
import { range } from '../../../base/arrays';
import { ELEMENT_ORDERS, elementOf } from '../../../base/element';
import { ROW_BLOCK, SIGNATURES } from '../vector/layout';
import { defineKernel, plus, times, type Integer, type Program } from './language';

function defineMultiply(program: Program): void {
  defineKernel(program, { name: 'multiply', exported: true, ...SIGNATURES.multiply }, (kernel, operands) => {
    const { rowBlocks, depth, blocks } = operands;
    const [rowBytes, leftRowBytes] = [times(blocks, kernel.vectorBytes), times(depth, 8)].map((bytes) =>
      kernel.hold(bytes),
    );
    kernel.loop(operands.batches, (batch) =>
      kernel.loop(rowBlocks, (rowBlock) => {
        const rows = range(ROW_BLOCK).map((row) => plus(times(rowBlock, ROW_BLOCK), row));
        const lefts = rows.map((row) => kernel.hold(plus(operands.left, times(row, leftRowBytes))));
        const targets = rows.map((row) =>
          kernel.hold(plus(operands.target, times(plus(times(batch, rowBlocks, ROW_BLOCK), row), rowBytes))),
        );
        kernel.loop(blocks, (block) => {
          const column = kernel.hold(times(block, kernel.vectorBytes));
          const right = kernel.hold(plus(operands.right, times(batch, depth, rowBytes), column));
          const sums = rows.map(() => kernel.constant(0));
          kernel.loop(depth, (term) => {
            const factor = kernel.load(plus(right, times(term, rowBytes)));
            sums.forEach((total, row) =>
              kernel.assign(
                total,
                kernel.add(
                  total,
                  kernel.multiply(kernel.broadcast(plus(lefts[row], times(term, 8))), factor),
                ),
              ),
            );
          });
          sums.forEach((total, row) => kernel.store(plus(targets[row], column), total));
        });
      }),
    );
  });
}

/** The scheme of reference/sweep.ts, with neighbouring velocities in the lanes. */
function defineSweep(program: Program, order: number): void {
  const { derivative, exit } = elementOf(order);
  const integers = SIGNATURES.sweep.integers.filter((name) => name !== 'member');
  defineKernel(program, { name: `sweep${order}`, family: 'sweep', integers }, (kernel, operands) => {
    const { add, subtract, multiply, divide } = kernel;
    const [speed, shift] = [0, 8].map((offset) => kernel.broadcast(plus(operands.scalars, offset)));
    const streaming = derivative.map((row) => row.map((value) => multiply(speed, kernel.constant(value))));
    const [one, nodes] = [kernel.constant(1), range(order)];
    kernel.loop(operands.blocks, (block) => {
      const offset = kernel.hold(times(block, kernel.vectorBytes));
      const at = (array: Integer, node: number): Integer => plus(array, offset, times(operands.step, node));
      const entering = kernel.load(plus(operands.passing, offset));
      const rises = nodes.map((node) => subtract(kernel.load(at(operands.f, node)), entering));
      const changes = nodes.map((node) =>
        rises.reduce(
          (rest, rise, other) => subtract(rest, multiply(streaming[node][other], rise)),
          kernel.load(at(operands.rate, node)),
        ),
      );
      const matrix = streaming.map((row, node) =>
        row.map((value, other) =>
          other === node ? add(value, add(shift, kernel.load(at(operands.frequency, node)))) : value,
        ),
      );
      const inverses = nodes.map((pivot) => {
        const inverse = divide(one, matrix[pivot][pivot]);
        for (const row of nodes.slice(pivot + 1)) {
          const factor = multiply(matrix[row][pivot], inverse);
          for (const column of nodes.slice(pivot + 1))
            matrix[row][column] = subtract(matrix[row][column], multiply(factor, matrix[pivot][column]));
          changes[row] = subtract(changes[row], multiply(factor, changes[pivot]));
        }
        return inverse;
      });
      let leaving = entering;
      for (const row of [...nodes].reverse()) {
        const rest = nodes
          .slice(row + 1)
          .reduce(
            (total, column) => subtract(total, multiply(matrix[row][column], changes[column])),
            changes[row],
          );
        changes[row] = multiply(rest, inverses[row]);
        kernel.store(at(operands.rate, row), changes[row]);
        leaving = add(leaving, multiply(kernel.constant(exit[row]), add(rises[row], changes[row])));
      }
      kernel.store(plus(operands.passing, offset), leaving);
    });
  });
}

export function defineSteadyKernels(program: Program): void {
  defineMultiply(program);
  for (const order of ELEMENT_ORDERS) defineSweep(program, order);
  defineKernel(program, { name: 'sweep', exported: true, ...SIGNATURES.sweep }, (kernel, operands) =>
    kernel.dispatch(
      'sweep',
      operands.member,
      ...SIGNATURES.sweep.integers.slice(1).map((name) => operands[name]),
    ),
  );
}
