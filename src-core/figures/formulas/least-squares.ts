/** The constants of any model that bring it nearest to some points, with their standard errors. */
import { least, mean } from 'd3-array';
import { levenbergMarquardt } from 'ml-levenberg-marquardt';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { range, sum } from '../../base/arrays';
import { InputError } from '../../base/errors';

export type Model = (constants: number[]) => (x: number) => number;

/** The search for a start looks at so many points. */
const SEARCHED_POINTS = 200;

/** σ² (JᵀJ)⁻¹, with each column of J scaled to 1 so that the constants' sizes do not matter. */
function errorsOf(derivatives: number[][], misses: number[]): (number | undefined)[] {
  const sizes = derivatives.map((column) => Math.sqrt(sum(column.map((value) => value * value))));
  const scaled = new Matrix(
    derivatives.map((column, index) => column.map((value) => value / sizes[index] || 0)),
  );
  const { diagonal, rightSingularVectors: vectors } = new SingularValueDecomposition(scaled.transpose());
  if (!(Math.min(...diagonal) > 1e-7))
    throw new InputError(
      '',
      'these points do not fix all the constants of the fit. Use fewer, or give start values, as in "; b = 2".',
    );
  const freedom = misses.length - derivatives.length;
  const variance = sum(misses.map((miss) => miss * miss)) / freedom;
  return sizes.map((size, index) =>
    freedom > 0
      ? Math.sqrt(variance * sum(diagonal.map((value, axis) => (vectors.get(index, axis) / value) ** 2))) /
        size
      : undefined,
  );
}

const missesOf = (model: Model, constants: number[], x: number[], y: number[]): number[] => {
  const at = model(constants);
  return x.map((place, row) => at(place) - y[row]);
};

/** In units of the start values, and of the largest y. */
function descend(model: Model, start: number[], x: number[], y: number[], maxIterations: number): number[] {
  const height = y.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  const restored = (shares: number[]): number[] => shares.map((share, index) => share * (start[index] || 1));
  const scaled: Model = (shares) => {
    const at = model(restored(shares));
    // A step into values that cannot be computed is then simply a bad one.
    return (place) => (Math.abs(at(place) / height) < 1e30 ? at(place) / height : 1e30);
  };
  const data = { x, y: y.map((value) => value / height) };
  const initialValues = start.map((value) => (value ? 1 : 0));
  const options = {
    initialValues,
    maxIterations,
    errorTolerance: 1e-28,
    gradientDifference: 1e-6,
    centralDifference: true,
  };
  try {
    return restored(levenbergMarquardt(data, scaled, options).parameterValues);
  } catch {
    return start;
  }
}

/** A constant is most likely of the size of 1, of y, of x or of a ratio of those, so the search starts from each. */
function startsOf(model: Model, given: (number | undefined)[], x: number[], y: number[]): number[][] {
  const [width, height] = [x, y].map((values) => Number(mean(values, Math.abs)) || 1);
  const sizes = [1, height, 1 / width, width, height / width, 3 / width, 10 / width, width / 5].flatMap(
    (size) => [size, -size],
  );
  const combinations = sizes.length ** given.filter((value) => value === undefined).length;
  const starts = range(Math.min(combinations, 4096)).map((index) => {
    // A stride with no factor in common with the count spreads the choices over all of them.
    let code = (index * 1046527) % combinations;
    return given.map((value) => {
      if (value !== undefined) return value;
      const size = sizes[code % sizes.length];
      code = Math.floor(code / sizes.length);
      return size;
    });
  });
  const costs = new Map(starts.map((start) => [start, costOf(model, start, x, y)]));
  return starts.sort((left, right) => Number(costs.get(left)) - Number(costs.get(right))).slice(0, 16);
}

const costOf = (model: Model, constants: number[], x: number[], y: number[]): number => {
  const cost = sum(missesOf(model, constants, x, y).map((miss) => miss * miss));
  return cost < Number.MAX_VALUE ? cost : Number.MAX_VALUE;
};

/** `given` has the start values that are known. */
export function leastSquares(
  model: Model,
  given: (number | undefined)[],
  x: number[],
  y: number[],
): { values: number[]; errors: (number | undefined)[] } {
  const stride = Math.ceil(x.length / SEARCHED_POINTS);
  const [fewX, fewY] = [x, y].map((values) => values.filter((_, row) => row % stride === 0));
  const found = startsOf(model, given, fewX, fewY).map((start) => descend(model, start, fewX, fewY, 60));
  const best = least(found, (constants) => costOf(model, constants, fewX, fewY)) ?? [];
  const values = descend(model, descend(model, best, fewX, fewY, 200), x, y, stride > 1 ? 12 : 60);
  const misses = missesOf(model, values, x, y);
  if (!misses.every(Number.isFinite))
    throw new InputError(
      '',
      `the model has no value at some of the points. Narrow the range of the fit, or give start values.`,
    );
  const derivatives = values.map((value, index) => {
    const step = 1e-6 * Math.max(Math.abs(value), Math.abs(best[index]) * 1e-3) || 1e-6;
    const [above, below] = [step, -step].map((move) =>
      missesOf(model, values.with(index, value + move), x, y),
    );
    return above.map((each, row) => (each - below[row]) / (2 * step));
  });
  const errors = errorsOf(derivatives, misses);
  return { values, errors };
}
