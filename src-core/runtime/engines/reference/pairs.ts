import type { PairBlock } from '../engine';

export function sumPairs(block: PairBlock, total: Float64Array): void {
  const { spectrum, weights, planes, rows, sides, columns, planeStep, rowStep, weightStep, shift } = block;
  const imaginary = spectrum.length / 2;
  total.fill(0);
  for (let plane = 0; plane < planes; plane++) {
    for (let side = 0; side < sides; side++) {
      for (let row = 0; row < rows; row++) {
        const line = block.first + plane * planeStep + (side ? block.lastRow - row : row) * rowStep;
        for (let column = 0, at = line; column < columns; column++, at++) {
          const weight = weights[(plane * rows + row) * weightStep + column];
          const [a, b] = [spectrum[at], spectrum[at + imaginary]];
          const [c, d] = [spectrum[at + shift], spectrum[at + shift + imaginary]];
          total[0] += weight * (a * c + b * d);
          total[1] += weight * (b * c - a * d);
        }
      }
    }
  }
}
