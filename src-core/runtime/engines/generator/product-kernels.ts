/**
 * The fused products. (a f̂)ˇ and (b f̂)ˇ are real, so half of the middle modes determine each. They go through
 * the early passes as two halves, A and B, which reads only half of the spectrum and of the table. The last
 * pass transforms A + iB, and its real and imaginary parts are the two factors.
 */
import { range } from '../../../base/arrays';
import { CACHE_LINE_BYTES } from '../../threads/arena';
import { DEPARTURE_SIGNATURES, SIGNATURES, type PRODUCT_OPERANDS } from '../vector/layout';
import { loadComplex, storeComplex, type Complex } from './butterflies';
import { axesOf, transposeLanes, type TransformOperands } from './geometry';
import { defineKernel, plus, times, type Integer, type Kernel, type Program } from './language';

type ProductOperands = TransformOperands & Record<(typeof PRODUCT_OPERANDS)[number], Integer>;

/**
 * Turns a line of iA, and one of iB if there are two factors, into the rows k and n − k of A + iB with their
 * lanes along the inner axis.
 */
function defineUnfolding(program: Program, factors: 1 | 2): void {
  const integers = ['first', 'second', 'upwards', 'downwards', 'step', 'blocks'] as const;
  defineKernel(
    program,
    { name: `unfold${factors}`, integers },
    (kernel, { first, second, upwards, downwards, step, blocks }) => {
      const { add, subtract, lanes } = kernel;
      const element = 2 * kernel.vectorBytes;
      const zero = kernel.constant(0);
      const transposed = (line: Integer, block: Integer): Complex[] => {
        const start = kernel.hold(plus(line, times(block, lanes * element)));
        const rows = range(lanes).map((row) => loadComplex(kernel, plus(start, row * element)));
        const imaginary = transposeLanes(
          kernel,
          rows.map((row) => row.imaginary),
        );
        return transposeLanes(
          kernel,
          rows.map((row) => row.real),
        ).map((real, row) => ({ real, imaginary: imaginary[row] }));
      };
      kernel.loop(blocks, (block) => {
        const up = kernel.hold(plus(upwards, times(block, step)));
        const down = kernel.hold(plus(downwards, times(block, step), -(lanes - 1) * element));
        const a = transposed(first, block);
        const b = factors === 2 ? transposed(second, block) : a.map(() => ({ real: zero, imaginary: zero }));
        // A last block may reach past the Nyquist mode with zeros. Going down lets the true rows overwrite those.
        for (const row of range(lanes).reverse()) {
          storeComplex(kernel, plus(down, (lanes - 1 - row) * element), {
            real: subtract(a[row].imaginary, b[row].real),
            imaginary: add(b[row].imaginary, a[row].real),
          });
          storeComplex(kernel, plus(up, row * element), {
            real: add(a[row].imaginary, b[row].real),
            imaginary: subtract(b[row].imaginary, a[row].real),
          });
        }
      });
    },
  );
}

/** `finish` gets where each line of the last pass starts: in the gain's layout, and in that of f. The second factor is of the `partner`'s spectrum, if there is one. */
function inverseTransform(
  kernel: Kernel,
  operands: ProductOperands & { partner?: Integer },
  dimensions: 2 | 3,
  factors: 1 | 2,
  finish: (line: Integer, place: Integer) => void,
): void {
  const { spectrum, table, outerStep, innerStep, blockStep, halfBlocks, halfSize } = operands;
  const { stage, line, plane, work, outerSize, outerMember } = operands;
  const { middle, inner } = axesOf(kernel, operands);
  const { vectorBytes } = kernel;
  const element = 2 * vectorBytes;
  const lineBytes = kernel.hold(times(inner.size, element));
  // A row has a spare element at n, where the mirror image of mode 0 goes.
  const rowStep = kernel.hold(plus(times(middle.size, element), Math.max(element, CACHE_LINE_BYTES)));
  const planeStep = kernel.hold(plus(times(halfBlocks, lineBytes, factors), CACHE_LINE_BYTES));

  const transformPlane = (outer: Integer, begin: (block: Integer, factor: number) => void): void => {
    kernel.loop(halfBlocks, (block) => {
      for (const factor of range(factors)) {
        begin(block, factor);
        kernel.dispatch('finish', inner.member, stage, plus(line, times(lineBytes, factor)), element);
      }
      const upwards = plus(plane, times(block, kernel.lanes * element));
      const downwards = plus(plane, times(middle.size, element), times(block, -kernel.lanes * element));
      kernel.call(`unfold${factors}`, line, plus(line, lineBytes), upwards, downwards, rowStep, inner.blocks);
    });
    kernel.loop(inner.blocks, (block) => {
      const row = kernel.hold(plus(plane, times(block, rowStep)));
      const zero = kernel.constant(0);
      storeComplex(kernel, plus(row, times(halfSize, element)), { real: zero, imaginary: zero });
      kernel.dispatch('begin', middle.member, row, stage);
      const slab = times(outer, middle.size, inner.size, kernel.numberBytes);
      finish(plus(slab, times(block, middle.size, vectorBytes)), plus(slab, times(block, vectorBytes)));
    });
  };

  const weights = (block: Integer, factor: number): Integer =>
    plus(table, times(block, blockStep), factor * vectorBytes);
  if (dimensions === 2) {
    transformPlane(0, (block, factor) =>
      kernel.dispatch(
        'beginWeighted',
        inner.member,
        plus(spectrum, times(block, lineBytes)),
        stage,
        weights(block, factor),
        innerStep,
      ),
    );
    return;
  }
  const workLine = (block: Integer, factor: number): Integer =>
    plus(work, times(plus(times(block, factors), factor), lineBytes));
  kernel.loop(halfBlocks, (block) =>
    kernel.loop(inner.size, (row) => {
      const offset = kernel.hold(times(plus(times(block, inner.size), row), outerSize, element));
      for (const factor of range(factors)) {
        kernel.dispatch(
          'beginWeighted',
          outerMember,
          plus(factor === 0 ? spectrum : (operands.partner ?? spectrum), offset),
          stage,
          plus(weights(block, factor), times(row, innerStep)),
          outerStep,
        );
        kernel.dispatch(
          'finish',
          outerMember,
          stage,
          plus(workLine(block, factor), times(row, element)),
          planeStep,
        );
      }
    }),
  );
  kernel.loop(outerSize, (outer) =>
    transformPlane(outer, (block, factor) =>
      kernel.dispatch('begin', inner.member, plus(workLine(block, factor), times(outer, planeStep)), stage),
    ),
  );
}

/** Writes the gain in the layout of f, times a factor, and clears it. */
function defineCollect(program: Program): void {
  defineKernel(program, { name: 'collect', exported: true, ...SIGNATURES.collect }, (kernel, operands) => {
    const { outerSize, middleSize, innerBlocks } = operands;
    const [zero, factor] = [kernel.constant(0), kernel.load(operands.scale)];
    const at = (start: Integer, outer: Integer, place: Integer): Integer =>
      plus(start, times(plus(times(outer, middleSize, innerBlocks), place), kernel.vectorBytes));
    kernel.loop(outerSize, (outer) =>
      kernel.loop(middleSize, (middle) =>
        kernel.loop(innerBlocks, (block) => {
          const from = kernel.hold(at(operands.gain, outer, plus(times(block, middleSize), middle)));
          const to = at(operands.target, outer, plus(times(middle, innerBlocks), block));
          kernel.store(to, kernel.multiply(factor, kernel.load(from)));
          kernel.store(from, zero);
        }),
      ),
    );
  });
}

/** The products of a departure, and the factors of the Maxwellian that they need. */
export function defineDepartureKernels(program: Program): void {
  for (const dimensions of [2, 3] as const) {
    const [add, keep] = [`addDeparture${dimensions}`, `keepFactors${dimensions}`] as const;
    defineKernel(program, { name: add, exported: true, ...DEPARTURE_SIGNATURES[add] }, (kernel, operands) => {
      const { middleMember, stage, gain, background } = operands;
      inverseTransform(kernel, operands, dimensions, 2, (line) =>
        kernel.dispatch(
          'finishDeparture',
          middleMember,
          stage,
          plus(gain, line),
          plus(background, times(line, 2)),
        ),
      );
    });
    defineKernel(
      program,
      { name: keep, exported: true, ...DEPARTURE_SIGNATURES[keep] },
      (kernel, operands) => {
        const { middleMember, stage, background } = operands;
        inverseTransform(kernel, operands, dimensions, 2, (line) =>
          kernel.dispatch(
            'finish',
            middleMember,
            stage,
            plus(background, times(line, 2)),
            2 * kernel.vectorBytes,
          ),
        );
      },
    );
  }
}

export function definePairProduct(program: Program): void {
  defineKernel(
    program,
    { name: 'addPairProduct', exported: true, ...SIGNATURES.addPairProduct },
    (kernel, operands) =>
      inverseTransform(kernel, operands, 3, 2, (line) =>
        kernel.dispatch('finishProduct', operands.middleMember, operands.stage, plus(operands.gain, line)),
      ),
  );
}

export function defineProductKernels(program: Program): void {
  defineCollect(program);
  defineUnfolding(program, 1);
  defineUnfolding(program, 2);
  for (const dimensions of [2, 3] as const) {
    const [product, loss] = [`addProduct${dimensions}`, `subtractLoss${dimensions}`] as const;
    defineKernel(program, { name: product, exported: true, ...SIGNATURES[product] }, (kernel, operands) =>
      inverseTransform(kernel, operands, dimensions, 2, (line) =>
        kernel.dispatch('finishProduct', operands.middleMember, operands.stage, plus(operands.gain, line)),
      ),
    );
    // The loss multiplies f itself, Nyquist modes and all, or those would never decay.
    defineKernel(program, { name: loss, exported: true, ...SIGNATURES[loss] }, (kernel, operands) => {
      const { middleMember, innerBlocks, stage, source, target } = operands;
      inverseTransform(kernel, operands, dimensions, 1, (line, place) =>
        kernel.dispatch(
          'finishLoss',
          middleMember,
          stage,
          plus(operands.gain, line),
          plus(source, place),
          plus(target, place),
          times(innerBlocks, kernel.vectorBytes),
          operands.scale,
        ),
      );
    });
  }
}
