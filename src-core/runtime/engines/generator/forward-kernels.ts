import { range } from '../../../base/arrays';
import { CACHE_LINE_BYTES } from '../../threads/arena';
import { SIGNATURES } from '../vector/layout';
import { storeComplex } from './butterflies';
import { axesOf, transposeLanes } from './geometry';
import { defineKernel, plus, times, type Integer, type Program } from './language';

function defineTransposition(program: Program): void {
  defineKernel(
    program,
    { name: 'transpose', integers: ['line', 'target', 'step', 'blocks'] },
    (kernel, { line, target, step, blocks }) => {
      const element = 2 * kernel.vectorBytes;
      kernel.loop(blocks, (block) => {
        const from = kernel.hold(plus(line, times(block, kernel.lanes * element)));
        const to = kernel.hold(plus(target, times(block, step)));
        for (const part of [0, kernel.vectorBytes]) {
          const rows = range(kernel.lanes).map((row) => kernel.load(plus(from, row * element + part)));
          transposeLanes(kernel, rows).forEach((value, row) =>
            kernel.store(plus(to, row * element + part), value),
          );
        }
      });
    },
  );
}

/**
 * The forward transform of a real f is the conjugate of the inverse one, so the line kernels need one sign only.
 * In 3D it goes through some middle rows and then some outer planes, so that threads can share it.
 */
function defineForward(program: Program, dimensions: 2 | 3): void {
  const name = `forward${dimensions}` as const;
  defineKernel(program, { name, exported: true, ...SIGNATURES[name] }, (kernel, operands) => {
    const { source, spectrum, stage, line, plane, work, outerSize, outerMember } = operands;
    const { middle, inner } = axesOf(kernel, operands);
    const element = 2 * kernel.vectorBytes;
    const rowBytes = kernel.hold(times(inner.size, kernel.numberBytes));
    const rowStep = kernel.hold(plus(times(inner.size, element), CACHE_LINE_BYTES));
    const planeStep = kernel.hold(plus(times(inner.blocks, middle.size, element), CACHE_LINE_BYTES));

    const beginReal = (first: Integer, step: Integer, size: Integer, member: Integer): void => {
      const [start, stride, imaginary] = [kernel.hold(first), kernel.hold(step), kernel.constant(0)];
      kernel.loop(size, (index) => {
        const real = kernel.load(plus(start, times(index, stride)));
        storeComplex(kernel, plus(line, times(index, element)), { real, imaginary });
      });
      kernel.dispatch('begin', member, line, stage);
    };
    const transformPlane = (outer: Integer, begin: (block: Integer) => void): void => {
      kernel.loop(inner.blocks, (block) => {
        begin(block);
        kernel.dispatch('finish', middle.member, stage, line, element);
        kernel.call(
          'transpose',
          line,
          plus(plane, times(block, kernel.lanes * element)),
          rowStep,
          operands.spectrumBlocks,
        );
      });
      kernel.loop(operands.spectrumBlocks, (block) => {
        kernel.dispatch('begin', inner.member, plus(plane, times(block, rowStep)), stage);
        const target = plus(spectrum, times(plus(times(block, inner.size, outerSize), outer), element));
        kernel.dispatch('finish', inner.member, stage, target, times(outerSize, element));
      });
    };

    if (dimensions === 2) {
      transformPlane(0, (block) =>
        beginReal(plus(source, times(block, kernel.vectorBytes)), rowBytes, middle.size, middle.member),
      );
      return;
    }
    const workLine = (block: Integer): Integer => plus(work, times(block, middle.size, element));
    kernel.loop(operands.rows, (count) =>
      kernel.loop(inner.blocks, (block) => {
        const row = kernel.hold(plus(operands.firstRow, count));
        const first = plus(source, times(row, rowBytes), times(block, kernel.vectorBytes));
        beginReal(first, times(middle.size, rowBytes), outerSize, outerMember);
        kernel.dispatch('finish', outerMember, stage, plus(workLine(block), times(row, element)), planeStep);
      }),
    );
    kernel.loop(operands.planes, (count) => {
      const outer = kernel.hold(plus(operands.firstPlane, count));
      transformPlane(outer, (block) =>
        kernel.dispatch('begin', middle.member, plus(workLine(block), times(outer, planeStep)), stage),
      );
    });
  });
}

export function defineForwardKernels(program: Program): void {
  defineTransposition(program);
  defineForward(program, 2);
  defineForward(program, 3);
}
