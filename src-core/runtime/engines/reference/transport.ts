const clamp = (amount: number, bound: number): number =>
  amount > bound ? bound : amount < -bound ? -bound : amount;

/**
 * The flux out of a cell towards its downwind neighbour. The face value is f + δ⁺/3 + δ⁻/6, of third order. Limiting
 * both differences to 2|f| keeps it non-negative with f, and treats the slightly negative tails alike.
 */
export function outflow(
  upwind: number,
  value: number,
  downwind: number,
  speed: number,
  mostRate: number,
): number {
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
