import { SIGNATURES } from '../vector/layout';
import { defineKernel, plus, times, type Integer, type Program, type Vector } from './language';

/** The scheme of reference/transport.ts, with neighbouring velocities in the lanes. */
export function defineTransportKernel(program: Program): void {
  defineKernel(
    program,
    { name: 'addTransport', exported: true, ...SIGNATURES.addTransport },
    (kernel, operands) => {
      const { add, subtract, multiply, minimum, maximum, absolute } = kernel;
      const [zero, third, sixth] = [0, 1 / 3, 1 / 6].map((value) => kernel.constant(value));
      kernel.loop(operands.blocks, (block) => {
        const offset = kernel.hold(times(block, kernel.vectorBytes));
        const load = (array: Integer): Vector => kernel.load(plus(array, offset));
        const velocity = load(operands.speeds);
        const speed = absolute(velocity);
        const fastest = maximum(speed, operands.mostRate);
        const outflow = (value: Vector, ahead: Vector, behind: Vector): Vector => {
          const size = absolute(value);
          const [high, most] = [add(size, size), multiply(fastest, size)];
          const low = subtract(zero, high);
          const limited = (difference: Vector, weight: Vector): Vector =>
            multiply(maximum(low, minimum(high, difference)), weight);
          const face = add(add(value, limited(ahead, third)), limited(behind, sixth));
          return maximum(subtract(zero, most), minimum(most, multiply(speed, face)));
        };
        const [left, centre, right] = [operands.left, operands.centre, operands.right].map(load);
        const farUpwind = kernel.select(velocity, load(operands.farRight), load(operands.farLeft));
        const [upwind, downwind] = [
          kernel.select(velocity, right, left),
          kernel.select(velocity, left, right),
        ];
        const rise = subtract(centre, upwind);
        const change = subtract(
          outflow(upwind, rise, subtract(upwind, farUpwind)),
          outflow(centre, subtract(downwind, centre), rise),
        );
        kernel.store(plus(operands.rate, offset), add(load(operands.rate), change));
      });
    },
  );
}
