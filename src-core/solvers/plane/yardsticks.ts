/** The sizes against which the errors of a flow in two dimensions are judged. */
import { sum } from '../../base/arrays';
import type { FluidState } from '../../phase-space/maxwellian';
import type { Measurements } from '../../phase-space/moments';
import type { Gas } from '../../physics/gases/gas';
import { fractionsOf, meanMassOf } from '../../physics/gases/mixture';

/** A result that is less than this share of what is typical of its kind is judged against that share. */
const SMALL_RESULT = 0.2;

export interface Yardstick {
  /** The gas's own value of that kind, of which rounding takes a share. */
  unit: number;
  /** The least size that a result is taken to have. */
  floor: number;
}

export function rootMeanSquare(
  rows: readonly Measurements[],
  weight: string,
  value: (row: Measurements) => number,
): number {
  const total = sum(rows.map((row) => row[weight]));
  return total > 0 ? Math.sqrt(sum(rows.map((row) => row[weight] * value(row) ** 2)) / total) : 0;
}

export const speedOf = (cell: Measurements): number =>
  Math.hypot(cell.momentum_x, cell.momentum_y, cell.momentum_z ?? 0) / cell.mass;

export interface FlowSizes {
  gas: Gas;
  mean: FluidState;
  cells: readonly Measurements[];
  walls: readonly Measurements[];
  /** The least stress over pressure that counts. A gas that rests under gravity is disturbed, and yet has no flux at all. */
  leastFlux: number;
  /** Of the wall or the opening that a result sums over, and the area of the gas. */
  lengthOf(name: string): number;
  area: number;
}

export function yardsticksFor({
  gas,
  mean,
  cells,
  walls,
  leastFlux,
  lengthOf,
  area,
}: FlowSizes): (name: string) => Yardstick {
  const { density, temperature } = mean;
  const [speed, pressure] = [Math.sqrt(temperature), density * temperature];
  const shear = (wall: Measurements): number =>
    Math.hypot(wall.normal_x ? wall.traction_y : wall.traction_x, wall.traction_z ?? 0);
  const inGas = (value: (cell: Measurements) => number): number => rootMeanSquare(cells, 'weight', value);
  const flux = Math.max(
    leastFlux,
    rootMeanSquare(walls, 'length', shear) / pressure,
    rootMeanSquare(walls, 'length', (wall) => wall.heat_flux) / (pressure * speed),
    inGas((cell) => Math.hypot(cell.stress_xy, cell.stress_xz ?? 0, cell.stress_yz ?? 0)) / pressure,
    inGas((cell) => Math.hypot(cell.heat_flux_x, cell.heat_flux_y, cell.heat_flux_z ?? 0)) /
      (pressure * speed),
  );
  // Heat that only flows through a gas at rest still moves it by the error of the mesh.
  const motion = Math.max(inGas(speedOf) / speed, 0.03 * flux);
  const current = Math.max(inGas((cell) => cell.mass * speedOf(cell)) / (density * speed), 0.03 * flux);
  const fastest = cells.reduce(
    (most, cell) => Math.max(most, Math.min(1, cell.mass / density) * speedOf(cell)),
    0,
  );
  const rules: [RegExp, (name: string) => number, number][] = [
    [/^probe_.*velocity/, () => speed, Math.max(motion, fastest / speed / 2)],
    [/density/, () => density, SMALL_RESULT],
    [/stress/, () => pressure, flux],
    [/heat_flux/, () => pressure * speed, flux],
    [/force/, (name) => pressure * lengthOf(name), flux],
    [/_heat$/, (name) => pressure * speed * lengthOf(name), flux],
    [/velocity|speed/, () => speed, motion],
    [/momentum/, () => density * speed, current],
    [/^mass_flow_z$/, () => density * speed * area, current],
    [/^mass_flow/, (name) => density * speed * lengthOf(name), current],
  ];
  // A trace is judged by its own amount.
  const rulesOfSpecies = (species: number): typeof rules => {
    const [fraction, share] = [fractionsOf(gas, mean)[species], mean.composition?.[species] ?? 0].map(
      Math.abs,
    );
    return [
      [/^fraction_spread/, () => 1, fraction * Math.abs(1 - fraction) * Math.max(flux, motion)],
      [/fraction/, () => 1, SMALL_RESULT * fraction],
      [/number/, () => density / meanMassOf(gas, mean), SMALL_RESULT * fraction],
      [/^mass_flow/, (name) => density * speed * lengthOf(name), share * Math.max(current, flux)],
      [/velocity/, () => speed, Math.max(motion, fastest / speed / 2, flux)],
    ];
  };
  return (name) => {
    const [, count] = /(?:spread|fraction|number|species|velocity_.)_(\d)$/.exec(name) ?? [];
    const [, unitOf, typical = 0] =
      (count ? rulesOfSpecies(Number(count) - 1) : rules).find(([pattern]) => pattern.test(name)) ?? [];
    const unit = unitOf?.(name) ?? 0;
    // A mean or a value at a point tells of a whole field, and is judged against that.
    return { unit, floor: (/^(mean|probe)_/.test(name) ? 1 : SMALL_RESULT) * typical * unit };
  };
}
