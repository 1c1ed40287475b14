/** Spectral sums written out mode by mode, with no fast transform and no table. */
import { dot, forEachIndex } from '../../src-core/base/arrays';

function multiIndices(points) {
  const all = [];
  forEachIndex(points, (index) => all.push([...index]));
  return all;
}

export const modesOf = (points) =>
  multiIndices(points).map((index) => index.map((position, axis) => position - points[axis] / 2));

export const isInBand = (mode, points) => mode.every((part, axis) => 2 * Math.abs(part) < points[axis]);

const phase = (mode, index, points) =>
  2 *
  Math.PI *
  dot(
    mode,
    index.map((position, axis) => position / points[axis]),
  );

export function analyse(f, points) {
  const indices = multiIndices(points);
  return modesOf(points).map((mode) =>
    [Math.cos, (angle) => -Math.sin(angle)].map(
      (wave) =>
        indices.reduce((total, index, at) => total + f[at] * wave(phase(mode, index, points)), 0) / f.length,
    ),
  );
}

export function synthesise(coefficients, points) {
  const modes = modesOf(points);
  return Float64Array.from(multiIndices(points), (index) =>
    modes.reduce((total, mode, at) => {
      const angle = phase(mode, index, points);
      return total + coefficients[at][0] * Math.cos(angle) - coefficients[at][1] * Math.sin(angle);
    }, 0),
  );
}

/** Σ weight(l, m) f̂ₗ f̂ₘ at k = l + m, which wraps around the grid if `aliased` and is dropped otherwise. */
export function convolve(spectrum, points, weight, aliased) {
  const modes = modesOf(points);
  const result = modes.map(() => [0, 0]);
  modes.forEach((l, first) =>
    modes.forEach((m, second) => {
      const k = l.map((part, axis) => part + m[axis]);
      if (!aliased && !isInBand(k, points)) return;
      const at = k.reduce(
        (flat, part, axis) => flat * points[axis] + ((part + 1.5 * points[axis]) % points[axis]),
        0,
      );
      const [[a, b], [c, d], factor] = [spectrum[first], spectrum[second], weight(first, second)];
      result[at][0] += factor * (a * c - b * d);
      result[at][1] += factor * (a * d + b * c);
    }),
  );
  return result;
}

export const keepBand = (spectrum, points) =>
  modesOf(points).map((mode, at) => (isInBand(mode, points) ? spectrum[at] : [0, 0]));

/** Romberg's method, which shares nothing with the product's closed forms or Gauss rules. */
export function integrate(integrand, from, to, levels = 10) {
  let row = [((to - from) * (integrand(from) + integrand(to))) / 2];
  for (let level = 1; level <= levels; level++) {
    const width = (to - from) / 2 ** level;
    let total = 0;
    for (let index = 1; index < 2 ** level; index += 2) total += integrand(from + index * width);
    const next = [row[0] / 2 + width * total];
    row.forEach((value, order) => next.push(next[order] + (next[order] - value) / (4 ** (order + 1) - 1)));
    row = next;
  }
  return row.at(-1);
}
