/** Between the doubles of a run and the singles of its transforms. vector/single-sum.ts gives the formulas. */
import { SIGNATURES } from '../vector/layout';
import { defineKernel, plus, times, type Integer, type Program, type Vector } from './language';

export function defineConversionKernels(program: Program): void {
  // target = weight · (f − share · M), and total = Σ|f − M|.
  defineKernel(program, { name: 'narrow', exported: true, ...SIGNATURES.narrow }, (kernel, operands) => {
    const { add, subtract, multiply, absolute, vectorBytes } = kernel;
    const total = kernel.constant(0);
    kernel.loop(operands.blocks, (block) => {
      const [f, equilibrium] = [operands.f, operands.equilibrium].map((start) =>
        kernel.load(plus(start, times(block, vectorBytes))),
      );
      kernel.assign(total, add(total, absolute(subtract(f, equilibrium))));
      kernel.storeSingles(
        plus(operands.target, times(block, vectorBytes / 2)),
        multiply(operands.weight, subtract(f, multiply(operands.share, equilibrium))),
      );
    });
    kernel.store(operands.total, total);
  });

  // rate = gainScale · gain − frequencyScale · frequency · f + share · [Q(M) − ν(M) (f − M)], and total = Σ rate.
  defineKernel(program, { name: 'widen', exported: true, ...SIGNATURES.widen }, (kernel, operands) => {
    const { add, subtract, multiply, vectorBytes } = kernel;
    const total = kernel.constant(0);
    kernel.loop(operands.blocks, (block) => {
      const offset = kernel.hold(times(block, vectorBytes));
      const load = (start: Integer): Vector => kernel.load(plus(start, offset));
      const [gain, frequency] = [operands.gain, operands.frequency].map((start) =>
        kernel.loadSingles(plus(start, times(block, vectorBytes / 2))),
      );
      const f = load(operands.f);
      const found = subtract(
        multiply(operands.gainScale, gain),
        multiply(multiply(operands.frequencyScale, frequency), f),
      );
      const resting = subtract(
        load(operands.restingRate),
        multiply(load(operands.restingFrequency), subtract(f, load(operands.equilibrium))),
      );
      const rate = add(found, multiply(operands.share, resting));
      kernel.assign(total, add(total, rate));
      kernel.store(plus(operands.rate, offset), rate);
    });
    kernel.store(operands.total, total);
  });
}
