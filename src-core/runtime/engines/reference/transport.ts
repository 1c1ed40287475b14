import type { Stage } from '../engine';

const clamp = (amount: number, bound: number): number =>
  amount > bound ? bound : amount < -bound ? -bound : amount;

/**
 * The flux out of a cell towards its downwind neighbour. The face value is f + δ⁺/3 + δ⁻/6, of third order. Limiting
 * both differences to 2|f| keeps it non-negative with f, and treats the slightly negative tails alike.
 */
function outflow(upwind: number, value: number, downwind: number, speed: number, mostRate: number): number {
  const size = Math.abs(value);
  const face = value + clamp(downwind - value, 2 * size) / 3 + clamp(value - upwind, 2 * size) / 6;
  return clamp(speed * face, Math.max(speed, mostRate) * size);
}

export function addTransport(
  rate: Float64Array,
  stencil: readonly Float64Array[],
  speeds: Float64Array,
  mostRate: number,
): void {
  for (let point = 0; point < rate.length; point++) {
    const speed = Math.abs(speeds[point]);
    const wind = speeds[point] < 0 ? -1 : 1;
    const f = (offset: number): number => stencil[2 + wind * offset][point];
    rate[point] += outflow(f(-2), f(-1), f(0), speed, mostRate) - outflow(f(-1), f(0), f(1), speed, mostRate);
  }
}

export function advanceTransport(
  { target, first, start, slope, firstWeight, centreWeight, rateWeight, age }: Stage,
  stencil: readonly Float64Array[],
  speeds: Float64Array,
  mostRate: number,
): void {
  const rate = start.map((value, point) => value + age * slope[point]);
  addTransport(rate, stencil, speeds, mostRate);
  target.set(
    rate.map(
      (value, point) => firstWeight * first[point] + centreWeight * stencil[2][point] + rateWeight * value,
    ),
  );
}

export function extrapolateToEnd(
  face: Float64Array,
  nearest: Float64Array,
  next: Float64Array,
  rises: Float64Array,
  weights: Float64Array,
): number {
  let total = 0;
  nearest.forEach((value, point) => {
    const bound = Math.abs(value);
    face[point] = value + Math.max(-bound, Math.min(rises[point] * bound, (value - next[point]) / 2));
    total += weights[point] * face[point];
  });
  return total;
}

/** The flux through the inner face is the one that the next cell gets. */
export function addEndTransport(
  rate: Float64Array,
  face: Float64Array,
  [ghost, nearest, next, third]: readonly Float64Array[],
  speeds: Float64Array,
  mostRate: number,
): void {
  speeds.forEach((speed, point) => {
    const onwards =
      speed > 0
        ? outflow(ghost[point], nearest[point], next[point], speed, mostRate)
        : -outflow(third[point], next[point], nearest[point], -speed, mostRate);
    rate[point] += speed * face[point] - onwards;
  });
}
