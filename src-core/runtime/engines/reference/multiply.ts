import type { ProductShape } from '../engine';

export function multiply(
  target: Float64Array,
  left: Float64Array,
  right: Float64Array,
  { rows, depth, columns, batches }: ProductShape,
): void {
  target.fill(0, 0, batches * rows * columns);
  for (let batch = 0, to = 0; batch < batches; batch++) {
    for (let row = 0; row < rows; row++, to += columns) {
      for (let term = 0; term < depth; term++) {
        const factor = left[row * depth + term];
        if (factor === 0) continue;
        const from = (batch * depth + term) * columns;
        for (let column = 0; column < columns; column++) target[to + column] += factor * right[from + column];
      }
    }
  }
}
