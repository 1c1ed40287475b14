/**
 * The gpu.js kernels, as text that it turns into shaders. An array lies in a texture WIDTH wide. Each texel holds
 * two complex numbers: one for the fixed Maxwellian M, and one for the departure g = f − M.
 */

export const WIDTH = 1024;

/** Indices are single-precision numbers, which are exact far enough only below this. */
export const MOST_TEXELS = 2 ** 21;

const HERE = `const here = this.thread.y * ${WIDTH} + this.thread.x;`;

/** Declares `name` as the whole part of a quotient. The half keeps an inexact division from rounding down. */
const quotient = (name: string, value: string, divisor: string): string =>
  `const ${name} = Math.floor((${value} + 0.5) / (${divisor}));`;

const fetch = (name: string, texture: string, index: string): string =>
  `const ${name}Index = ${index};
   const ${name}Row = Math.floor(${name}Index / ${WIDTH});
   const ${name}Column = ${name}Index - ${name}Row * ${WIDTH};
   const ${name} = ${texture}[${name}Row][${name}Column];`;

/** Two real arrays, into the real parts of the two complex numbers. */
export const UPLOAD = `function (first, second) {
  return [first[this.thread.y][this.thread.x], 0, second[this.thread.y][this.thread.x], 0];
}`;

/** One Stockham pass with the sign +i, along an axis of `size` points that lie `stride` apart. */
export const PASS = `function (data, turns, size, stride, span, radix) {
  ${HERE}
  ${quotient('above', 'here', 'stride')}
  ${quotient('line', 'above', 'size')}
  const place = above - line * size;
  ${quotient('block', 'place', 'span * radix')}
  const mode = place - block * span * radix;
  ${quotient('part', 'mode', 'span')}
  ${quotient('gap', 'size', 'radix')}
  ${quotient('unit', 'gap', 'span')}
  const start = here + (block * span + mode - part * span - place) * stride;
  let total = [0, 0, 0, 0];
  let turn = 0;
  let source = start;
  for (let term = 0; term < radix; term++) {
    ${fetch('value', 'data', 'source')}
    const twiddle = turns[0][turn];
    total[0] += value[0] * twiddle[0] - value[1] * twiddle[2];
    total[1] += value[0] * twiddle[2] + value[1] * twiddle[0];
    total[2] += value[2] * twiddle[0] - value[3] * twiddle[2];
    total[3] += value[2] * twiddle[2] + value[3] * twiddle[0];
    source += gap * stride;
    turn += mode * unit;
    if (turn >= size) turn -= size;
  }
  return total;
}`;

/** (a + ib) f̂ for every cell and term. The spectrum holds the conjugate of f̂. */
export const WEIGH = `function (spectrum, table, points, terms) {
  ${HERE}
  ${quotient('cell', 'here', 'points * terms')}
  const entry = here - cell * points * terms;
  ${quotient('term', 'entry', 'points')}
  ${fetch('weight', 'table', 'entry')}
  ${fetch('mode', 'spectrum', 'entry + (cell - term) * points')}
  return [
    weight[0] * mode[0] + weight[2] * mode[1],
    weight[2] * mode[0] - weight[0] * mode[1],
    weight[0] * mode[2] + weight[2] * mode[3],
    weight[2] * mode[2] - weight[0] * mode[3],
  ];
}`;

/** Adds the products of f, less those of M alone, which leaves an error in proportion to g. */
export const GATHER = `function (factors, earlier, points, terms) {
  ${HERE}
  ${quotient('cell', 'here', 'points')}
  let total = earlier[this.thread.y][this.thread.x];
  let source = here + cell * points * (terms - 1);
  for (let term = 0; term < terms; term++) {
    ${fetch('value', 'factors', 'source')}
    total += value[0] * value[3] + value[2] * (value[1] + value[3]);
    source += points;
  }
  return total;
}`;

export const ZERO = 'function () { return 0; }';
