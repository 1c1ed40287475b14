import { plus, type Integer, type Kernel, type Vector } from './language';

/** In memory, a vector of real parts followed by a vector of imaginary parts. */
export interface Complex {
  real: Vector;
  imaginary: Vector;
}

export function loadComplex(kernel: Kernel, address: Integer): Complex {
  return { real: kernel.load(address), imaginary: kernel.load(plus(address, kernel.vectorBytes)) };
}

export function storeComplex(kernel: Kernel, address: Integer, value: Complex): void {
  kernel.store(address, value.real);
  kernel.store(plus(address, kernel.vectorBytes), value.imaginary);
}

export function multiplyComplex({ add, subtract, multiply }: Kernel, left: Complex, right: Complex): Complex {
  return {
    real: subtract(multiply(left.real, right.real), multiply(left.imaginary, right.imaginary)),
    imaginary: add(multiply(left.real, right.imaginary), multiply(left.imaginary, right.real)),
  };
}

/** base + value · i^quarters, which costs no multiplication. */
function addTurned({ add, subtract }: Kernel, base: Complex, value: Complex, quarters: number): Complex {
  const [first, second] = quarters % 2 ? [value.imaginary, value.real] : [value.real, value.imaginary];
  const turn = quarters % 4;
  return {
    real: (turn === 0 || turn === 3 ? add : subtract)(base.real, first),
    imaginary: (turn < 2 ? add : subtract)(base.imaginary, second),
  };
}

/** value · exp(2πi · share). */
function rotate(kernel: Kernel, value: Complex, share: number): Complex {
  if (share === 0) return value;
  if (share === 1 / 8) {
    const scale = kernel.constant(Math.SQRT1_2);
    return {
      real: kernel.multiply(kernel.subtract(value.real, value.imaginary), scale),
      imaginary: kernel.multiply(kernel.add(value.real, value.imaginary), scale),
    };
  }
  const angle = 2 * Math.PI * share;
  return multiplyComplex(kernel, value, {
    real: kernel.constant(Math.cos(angle)),
    imaginary: kernel.constant(Math.sin(angle)),
  });
}

function radixThree(kernel: Kernel, [first, second, third]: Complex[]): Complex[] {
  const scale = (value: Complex, factor: number): Complex => {
    const vector = kernel.constant(factor);
    return { real: kernel.multiply(value.real, vector), imaginary: kernel.multiply(value.imaginary, vector) };
  };
  const sum = addTurned(kernel, second, third, 0);
  const middle = addTurned(kernel, first, scale(sum, 0.5), 2);
  const side = scale(addTurned(kernel, second, third, 2), Math.sqrt(3) / 2);
  return [
    addTurned(kernel, first, sum, 0),
    addTurned(kernel, middle, side, 1),
    addTurned(kernel, middle, side, 3),
  ];
}

/**
 * Straight-line code for Yₖ = Σⱼ yⱼ exp(2πi jk/n), by decimation in time, for n = 2ᵖ or 3 · 2ᵖ.
 * Inputs are asked for as late as possible, which keeps few registers alive.
 */
export function butterfly(kernel: Kernel, size: number, input: (index: number) => Complex): Complex[] {
  if (size === 1) return [input(0)];
  if (size === 3) return radixThree(kernel, [input(0), input(1), input(2)]);
  const half = size / 2;
  const even = butterfly(kernel, half, (index) => input(2 * index));
  const odd = butterfly(kernel, half, (index) => input(2 * index + 1));
  const output = new Array<Complex>(size);
  for (let index = 0; index < half; index++) {
    const quarters = Math.floor((4 * index) / size);
    const turned = rotate(kernel, odd[index], (4 * index - quarters * size) / (4 * size));
    output[index] = addTurned(kernel, even[index], turned, quarters);
    output[index + half] = addTurned(kernel, even[index], turned, quarters + 2);
  }
  return output;
}
