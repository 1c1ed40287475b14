/** The scheme of reference/transport.ts, with neighbouring velocities in the lanes. */
import { SIGNATURES, type STENCIL_OPERANDS } from '../vector/layout';
import { defineKernel, type Integer, type Kernel, type Program, type Vector } from './language';

type Outflow = (value: Vector, ahead: Vector, behind: Vector) => Vector;

/** Gives, for some velocities, the flux out of a cell from its value and the differences to either side. */
function outflowIn(kernel: Kernel, mostRate: Vector): (velocity: Vector) => Outflow {
  const { add, subtract, multiply, minimum, maximum, absolute } = kernel;
  const [zero, third, sixth] = [0, 1 / 3, 1 / 6].map((value) => kernel.constant(value));
  return (velocity) => {
    const speed = absolute(velocity);
    const fastest = maximum(speed, mostRate);
    return (value, ahead, behind) => {
      const size = absolute(value);
      const [high, most] = [add(size, size), multiply(fastest, size)];
      const low = subtract(zero, high);
      const limited = (difference: Vector, weight: Vector): Vector =>
        multiply(maximum(low, minimum(high, difference)), weight);
      const face = add(add(value, limited(ahead, third)), limited(behind, sixth));
      return maximum(subtract(zero, most), minimum(most, multiply(speed, face)));
    };
  };
}

type Stencil = Record<(typeof STENCIL_OPERANDS)[number], Integer> & { mostRate: Vector };
type Load = (array: Integer) => Vector;

/** Gives −v ∂f/∂x in the middle one of five cells. */
function transportIn(kernel: Kernel, operands: Stencil): (load: Load) => Vector {
  const { subtract } = kernel;
  const outflowAt = outflowIn(kernel, operands.mostRate);
  return (load) => {
    const velocity = load(operands.speeds);
    const outflow = outflowAt(velocity);
    const [left, centre, right] = [operands.left, operands.centre, operands.right].map(load);
    const farUpwind = kernel.select(velocity, load(operands.farRight), load(operands.farLeft));
    const [upwind, downwind] = [kernel.select(velocity, right, left), kernel.select(velocity, left, right)];
    const rise = subtract(centre, upwind);
    return subtract(
      outflow(upwind, rise, subtract(upwind, farUpwind)),
      outflow(centre, subtract(downwind, centre), rise),
    );
  };
}

function defineInterior(program: Program): void {
  const name = 'addTransport';
  defineKernel(program, { name, exported: true, ...SIGNATURES[name] }, (kernel, operands) => {
    const transport = transportIn(kernel, operands);
    kernel.forEachVector(operands.blocks, (at) => {
      const load: Load = (array) => kernel.load(at(array));
      kernel.store(at(operands.rate), kernel.add(load(operands.rate), transport(load)));
    });
  });
}

function defineAdvance(program: Program): void {
  const name = 'advanceTransport';
  defineKernel(program, { name, exported: true, ...SIGNATURES[name] }, (kernel, operands) => {
    const { add, multiply } = kernel;
    const transport = transportIn(kernel, operands);
    kernel.forEachVector(operands.blocks, (at) => {
      const load: Load = (array) => kernel.load(at(array));
      const rate = add(
        add(load(operands.start), multiply(operands.age, load(operands.slope))),
        transport(load),
      );
      const blend = add(
        multiply(operands.firstWeight, load(operands.first)),
        multiply(operands.centreWeight, load(operands.centre)),
      );
      kernel.store(at(operands.target), add(blend, multiply(operands.rateWeight, rate)));
    });
  });
}

function defineEnd(program: Program): void {
  const name = 'addEndTransport';
  defineKernel(program, { name, exported: true, ...SIGNATURES[name] }, (kernel, operands) => {
    const { add, subtract, multiply } = kernel;
    const outflowAt = outflowIn(kernel, operands.mostRate);
    kernel.forEachVector(operands.blocks, (at) => {
      const [velocity, rate, face, ghost, nearest, next, third] = (
        ['speeds', 'rate', 'face', 'ghost', 'nearest', 'next', 'third'] as const
      ).map((array) => kernel.load(at(operands[array])));
      const [upwind, value, downwind] = [
        kernel.select(velocity, third, ghost),
        kernel.select(velocity, next, nearest),
        kernel.select(velocity, nearest, next),
      ];
      const flux = outflowAt(velocity)(value, subtract(downwind, value), subtract(value, upwind));
      const entering = multiply(velocity, face);
      kernel.store(
        at(operands.rate),
        add(rate, kernel.select(velocity, add(entering, flux), subtract(entering, flux))),
      );
    });
  });
}

function defineExtrapolation(program: Program): void {
  const name = 'extrapolateToEnd';
  defineKernel(program, { name, exported: true, ...SIGNATURES[name] }, (kernel, operands) => {
    const { add, subtract, multiply, minimum, maximum, absolute, constant } = kernel;
    const [total, least, half] = [0, -1, 0.5].map((value) => constant(value));
    kernel.forEachVector(operands.blocks, (at) => {
      const [nearest, next, most, weight] = [
        operands.nearest,
        operands.next,
        operands.rises,
        operands.weights,
      ].map((array) => kernel.load(at(array)));
      const [bound, rise] = [absolute(nearest), multiply(half, subtract(nearest, next))];
      const face = add(nearest, maximum(multiply(least, bound), minimum(multiply(most, bound), rise)));
      kernel.store(at(operands.face), face);
      kernel.assign(total, add(total, multiply(weight, face)));
    });
    kernel.store(operands.total, total);
  });
}

export function defineTransportKernel(program: Program): void {
  for (const define of [defineInterior, defineAdvance, defineEnd, defineExtrapolation]) define(program);
}
