/**
 * Whole transforms, as passes of the line kernels. Every pass reads contiguous memory:
 *
 *   f         [outer][middle][inner block]   lanes along the inner axis
 *   spectrum  [middle block][inner][outer]   lanes along the middle axis
 *   gain      [outer][inner block][middle]   lanes along the inner axis
 *
 * One transposition inside each plane moves the lanes from one axis to the other.
 */
import { CACHE_LINE_BYTES, SIGNATURES } from '../vector/layout';
import { storeComplex } from './butterflies';
import { defineKernel, plus, times, type Integer, type Kernel, type Program, type Vector } from './language';

interface Axis {
  blocks: Integer;
  size: Integer;
  member: Integer;
}

type TransformOperands = Record<Exclude<(typeof SIGNATURES.forward2.integers)[number], 'source'>, Integer>;

function transposeLanes(kernel: Kernel, rows: Vector[]): Vector[] {
  const { lanes } = kernel;
  let current = rows;
  for (let span = 1; span < lanes; span *= 2) {
    const previous = current;
    current = previous.map((_, row) =>
      kernel.shuffle(
        previous[row & ~span],
        previous[row | span],
        rows.map((_, lane) => (lane & ~span) + (row & span) + (lane & span ? lanes : 0)),
      ),
    );
  }
  return current;
}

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
          const rows = Array.from({ length: kernel.lanes }, (_, row) =>
            kernel.load(plus(from, row * element + part)),
          );
          transposeLanes(kernel, rows).forEach((value, row) =>
            kernel.store(plus(to, row * element + part), value),
          );
        }
      });
    },
  );
}

/** The passes that the forward and the inverse transforms share. */
class Passes {
  readonly element: number;
  readonly middle: Axis;
  readonly inner: Axis;
  /** Bytes from one plane of `work` to the next. */
  readonly planeStep: Integer;

  constructor(
    private readonly kernel: Kernel,
    private readonly operands: TransformOperands,
  ) {
    const axis = (blocks: Integer, member: Integer): Axis => ({
      blocks,
      member,
      size: kernel.hold(times(blocks, kernel.lanes)),
    });
    this.element = 2 * kernel.vectorBytes;
    this.middle = axis(operands.middleBlocks, operands.middleMember);
    this.inner = axis(operands.innerBlocks, operands.innerMember);
    this.planeStep = kernel.hold(
      plus(times(this.middle.blocks, this.inner.size, this.element), CACHE_LINE_BYTES),
    );
  }

  /** Transforms a plane along `first`, whose lines `begin` starts, and then along `second`. */
  plane(first: Axis, second: Axis, begin: (block: Integer) => void, finish: (block: Integer) => void): void {
    const { kernel, element } = this;
    const { stage, line, plane } = this.operands;
    const rowStep = kernel.hold(plus(times(second.size, element), CACHE_LINE_BYTES));
    kernel.loop(second.blocks, (block) => {
      begin(block);
      kernel.dispatch('finish', first.member, stage, line, element);
      kernel.call(
        'transpose',
        line,
        plus(plane, times(block, kernel.lanes * element)),
        rowStep,
        first.blocks,
      );
    });
    kernel.loop(first.blocks, (block) => {
      kernel.dispatch('begin', second.member, plus(plane, times(block, rowStep)), stage);
      finish(block);
    });
  }

  /** Where a line of `axis` lies in `work`. */
  workLine(outer: Integer, block: Integer, axis: Axis): Integer {
    return plus(this.operands.work, times(outer, this.planeStep), times(block, axis.size, this.element));
  }

  /** Starts the transform of a strided real line. */
  beginReal(source: Integer, step: Integer, size: Integer, member: Integer): void {
    const { kernel } = this;
    const { line, stage } = this.operands;
    const [start, stride, imaginary] = [kernel.hold(source), kernel.hold(step), kernel.constant(0)];
    kernel.loop(size, (index) => {
      const real = kernel.load(plus(start, times(index, stride)));
      storeComplex(kernel, plus(line, times(index, this.element)), { real, imaginary });
    });
    kernel.dispatch('begin', member, line, stage);
  }
}

/** The forward transform of a real f is the conjugate of the inverse one, so one sign serves both. */
function defineForward(program: Program, dimensions: 2 | 3): void {
  const name = `forward${dimensions}` as const;
  defineKernel(program, { name, exported: true, ...SIGNATURES[name] }, (kernel, operands) => {
    const { source, spectrum, stage, outerSize, outerMember } = operands;
    const passes = new Passes(kernel, operands);
    const { middle, inner, element } = passes;
    const rowBytes = kernel.hold(times(inner.size, 8));
    const finishAt =
      (outer: Integer) =>
      (block: Integer): void => {
        const target = plus(spectrum, times(plus(times(block, inner.size, outerSize), outer), element));
        kernel.dispatch('finish', inner.member, stage, target, times(outerSize, element));
      };
    if (dimensions === 2) {
      const begin = (block: Integer): void =>
        passes.beginReal(
          plus(source, times(block, kernel.vectorBytes)),
          rowBytes,
          middle.size,
          middle.member,
        );
      passes.plane(middle, inner, begin, finishAt(0));
      return;
    }
    kernel.loop(middle.size, (row) =>
      kernel.loop(inner.blocks, (block) => {
        const start = plus(source, times(row, rowBytes), times(block, kernel.vectorBytes));
        passes.beginReal(start, times(middle.size, rowBytes), outerSize, outerMember);
        const target = plus(passes.workLine(0, block, middle), times(row, element));
        kernel.dispatch('finish', outerMember, stage, target, passes.planeStep);
      }),
    );
    kernel.loop(outerSize, (outer) => {
      const begin = (block: Integer): void =>
        kernel.dispatch('begin', middle.member, passes.workLine(outer, block, middle), stage);
      passes.plane(middle, inner, begin, finishAt(outer));
    });
  });
}

/** gain += Re × Im of the inverse transform of (a + ib) f̂: the weights enter the first pass, the product the last. */
function defineProduct(program: Program, dimensions: 2 | 3): void {
  const name = `addProduct${dimensions}` as const;
  defineKernel(program, { name, exported: true, ...SIGNATURES[name] }, (kernel, operands) => {
    const { spectrum, table, outerStep, innerStep, blockStep, gain, stage, outerSize, outerMember } =
      operands;
    const passes = new Passes(kernel, operands);
    const { middle, inner, element } = passes;
    const finishAt =
      (outer: Integer) =>
      (block: Integer): void => {
        const row = plus(times(outer, inner.blocks), block);
        kernel.dispatch(
          'finishProduct',
          middle.member,
          stage,
          plus(gain, times(row, middle.size, kernel.vectorBytes)),
        );
      };
    if (dimensions === 2) {
      const begin = (block: Integer): void => {
        const modes = plus(spectrum, times(block, inner.size, element));
        kernel.dispatch(
          'beginWeighted',
          inner.member,
          modes,
          stage,
          plus(table, times(block, blockStep)),
          innerStep,
        );
      };
      passes.plane(inner, middle, begin, finishAt(0));
      return;
    }
    kernel.loop(middle.blocks, (block) =>
      kernel.loop(inner.size, (row) => {
        const modes = plus(spectrum, times(plus(times(block, inner.size), row), outerSize, element));
        const weights = plus(table, times(block, blockStep), times(row, innerStep));
        kernel.dispatch('beginWeighted', outerMember, modes, stage, weights, outerStep);
        const target = plus(passes.workLine(0, block, inner), times(row, element));
        kernel.dispatch('finish', outerMember, stage, target, passes.planeStep);
      }),
    );
    kernel.loop(outerSize, (outer) => {
      const begin = (block: Integer): void =>
        kernel.dispatch('begin', inner.member, passes.workLine(outer, block, inner), stage);
      passes.plane(inner, middle, begin, finishAt(outer));
    });
  });
}

/** Moves the gain into the layout of f and leaves zeros for the next evaluation. */
function defineDrain(program: Program): void {
  defineKernel(
    program,
    { name: 'drainGain', exported: true, ...SIGNATURES.drainGain },
    (kernel, operands) => {
      const { gain, target, outerSize, middleSize, innerBlocks } = operands;
      const zero = kernel.constant(0);
      const columnBytes = kernel.hold(times(middleSize, kernel.vectorBytes));
      kernel.loop(outerSize, (outer) =>
        kernel.loop(middleSize, (row) => {
          const plane = times(outer, innerBlocks, columnBytes);
          const from = kernel.hold(plus(gain, plane, times(row, kernel.vectorBytes)));
          const to = kernel.hold(plus(target, plane, times(row, innerBlocks, kernel.vectorBytes)));
          kernel.loop(innerBlocks, (block) => {
            const address = kernel.hold(plus(from, times(block, columnBytes)));
            kernel.store(plus(to, times(block, kernel.vectorBytes)), kernel.load(address));
            kernel.store(address, zero);
          });
        }),
      );
    },
  );
}

export function defineTransformKernels(program: Program): void {
  defineTransposition(program);
  for (const dimensions of [2, 3] as const) {
    defineForward(program, dimensions);
    defineProduct(program, dimensions);
  }
  defineDrain(program);
}
