/**
 * One transform along a line, in two stages that meet in a buffer in the first-level cache. With n = r·s,
 * the first stage takes s transforms of length r and turns them; the second takes r of length s.
 * The lanes of a vector are neighbouring lines, so no shuffle is needed here.
 */
import { CACHE_LINE_BYTES } from '../../threads/arena';
import { RADICES } from '../vector/layout';
import { butterfly, loadComplex, multiplyComplex, storeComplex, type Complex } from './butterflies';
import { defineKernel, plus, times, type Integer, type Kernel, type Program } from './language';

interface Factors {
  first: number;
  second: number;
}

function twiddleValues({ first, second }: Factors): number[] {
  const values: number[] = [];
  for (let column = 0; column < second; column++) {
    for (let row = 0; row < first; row++) {
      const angle = (2 * Math.PI * row * column) / (first * second);
      values.push(Math.cos(angle), Math.sin(angle));
    }
  }
  return values;
}

/** `reader(column)(offset)` gives the line's element at column + offset. */
function firstStage(
  kernel: Kernel,
  { first, second }: Factors,
  twiddles: number,
  stage: Integer,
  reader: (column: Integer) => (offset: number) => Complex,
): void {
  const [element, { numberBytes }] = [2 * kernel.vectorBytes, kernel];
  const transformColumn = (column: Integer): void => {
    const read = reader(column);
    const target = kernel.hold(plus(stage, times(column, element)));
    const turns = kernel.hold(times(column, 2 * numberBytes * first));
    butterfly(kernel, first, (row) => read(row * second)).forEach((value, row) => {
      const turn = plus(turns, twiddles + 2 * numberBytes * row);
      const turned =
        column === 0 || row === 0
          ? value
          : multiplyComplex(kernel, value, {
              real: kernel.constantAt(turn),
              imaginary: kernel.constantAt(plus(turn, numberBytes)),
            });
      storeComplex(kernel, plus(target, row * second * element), turned);
    });
  };
  transformColumn(0);
  kernel.loop(second, transformColumn, 1);
}

/** `writer(row)(offset, value)` takes the line's result at row + offset. */
function secondStage(
  kernel: Kernel,
  { first, second }: Factors,
  stage: Integer,
  writer: (row: Integer) => (offset: number, value: Complex) => void,
): void {
  const element = 2 * kernel.vectorBytes;
  kernel.loop(first, (row) => {
    const source = kernel.hold(plus(stage, times(row, second * element)));
    const write = writer(row);
    const values = butterfly(kernel, second, (column) => loadComplex(kernel, plus(source, column * element)));
    for (let column = 0; column < second / 2; column++) {
      write(column * first, values[column]);
      write((column + second / 2) * first, values[column + second / 2]);
    }
  });
}

function defineFirstStages(program: Program, size: number, factors: Factors): void {
  const element = 2 * program.numberBytes * program.lanes;
  let twiddles = 0;
  defineKernel(
    program,
    { name: `begin${size}`, family: 'begin', integers: ['source', 'stage'] },
    (kernel, { source, stage }) => {
      twiddles = kernel.constantTable(twiddleValues(factors));
      firstStage(kernel, factors, twiddles, stage, (column) => {
        const start = kernel.hold(plus(source, times(column, element)));
        return (offset): Complex => loadComplex(kernel, plus(start, offset * element));
      });
    },
  );
  defineKernel(
    program,
    { name: `beginWeighted${size}`, family: 'beginWeighted', integers: ['source', 'stage', 'table', 'step'] },
    (kernel, { source, stage, table, step }) => {
      firstStage(kernel, factors, twiddles, stage, (column) => {
        const start = kernel.hold(plus(source, times(column, element)));
        const tableStart = kernel.hold(plus(table, times(column, step)));
        return (offset): Complex => {
          // The spectrum holds the conjugate of f̂. Swapping its parts gives i f̂ without a negation.
          const mode = loadComplex(kernel, plus(start, offset * element));
          const weight = kernel.load(kernel.hold(plus(tableStart, times(step, offset))));
          return {
            real: kernel.multiply(weight, mode.imaginary),
            imaginary: kernel.multiply(weight, mode.real),
          };
        };
      });
    },
  );
}

function defineSecondStages(program: Program, size: number, factors: Factors): void {
  defineKernel(
    program,
    { name: `finish${size}`, family: 'finish', integers: ['stage', 'target', 'step'] },
    (kernel, { stage, target, step }) => {
      secondStage(kernel, factors, stage, (row) => {
        const start = kernel.hold(plus(target, times(row, step)));
        return (offset, value): void => {
          storeComplex(kernel, kernel.hold(plus(start, times(step, offset))), value);
        };
      });
    },
  );
  defineKernel(
    program,
    { name: `finishProduct${size}`, family: 'finishProduct', integers: ['stage', 'gain'] },
    (kernel, { stage, gain }) => {
      secondStage(kernel, factors, stage, (row) => {
        const start = kernel.hold(plus(gain, times(row, kernel.vectorBytes)));
        return (offset, value): void => {
          const address = plus(start, offset * kernel.vectorBytes);
          kernel.store(
            address,
            kernel.add(kernel.load(address), kernel.multiply(value.real, value.imaginary)),
          );
        };
      });
    },
  );
  defineKernel(
    program,
    {
      name: `finishLoss${size}`,
      family: 'finishLoss',
      integers: ['stage', 'gain', 'source', 'target', 'step', 'scale'],
    },
    (kernel, { stage, gain, source, target, step, scale }) => {
      const [zero, factor] = [kernel.constant(0), kernel.load(scale)];
      secondStage(kernel, factors, stage, (row) => (offset, frequency): void => {
        const address = kernel.hold(plus(gain, times(plus(row, offset), kernel.vectorBytes)));
        const place = kernel.hold(times(plus(row, offset), step));
        const loss = kernel.multiply(kernel.load(plus(source, place)), frequency.real);
        kernel.store(
          plus(target, place),
          kernel.multiply(factor, kernel.subtract(kernel.load(address), loss)),
        );
        kernel.store(address, zero);
      });
    },
  );
}

/**
 * In single precision only the departure from a Maxwellian is transformed. The Maxwellian's own factors A₀ and B₀ are kept,
 * and the product is (A + A₀)(B + B₀) − A₀B₀, in a form that does not cancel.
 */
function defineDepartureStages(program: Program, size: number, factors: Factors): void {
  const integers = ['stage', 'gain', 'background'] as const;
  defineKernel(
    program,
    { name: `finishDeparture${size}`, family: 'finishDeparture', integers },
    (kernel, { stage, gain, background }) => {
      const { add, multiply, vectorBytes } = kernel;
      secondStage(kernel, factors, stage, (row) => {
        const start = kernel.hold(plus(gain, times(row, vectorBytes)));
        const kept = kernel.hold(plus(background, times(row, 2 * vectorBytes)));
        return (offset, { real: first, imaginary: second }): void => {
          const address = plus(start, offset * vectorBytes);
          const place = plus(kept, 2 * offset * vectorBytes);
          const { real, imaginary } = loadComplex(kernel, place);
          // The factors outgrow the cache, so those of a later line are asked for now.
          for (let part = 0; part < 2 * vectorBytes; part += CACHE_LINE_BYTES)
            kernel.prefetch(plus(place, part + 4 * size * vectorBytes));
          kernel.store(
            address,
            add(add(kernel.load(address), multiply(real, second)), multiply(first, add(second, imaginary))),
          );
        };
      });
    },
  );
}

export function defineLineKernels(program: Program): void {
  for (const [size, [first, second]] of RADICES) {
    defineFirstStages(program, size, { first, second });
    defineSecondStages(program, size, { first, second });
    if (program.numberBytes === 4) defineDepartureStages(program, size, { first, second });
  }
}
