/** What a body force, and the gradients along a channel, add to ∂f/∂t on uneven nodes. */
import { dot, range, sum } from '../../base/arrays';
import { fillAxisMap, mapAxis } from '../../phase-space/axis-maps';
import { excessOver, sumConserved } from '../../phase-space/conserved';
import { InvariantProjection } from '../../phase-space/invariants';
import { axisMoment, Marginals } from '../../phase-space/marginals';
import { Maxwellian, type FluidState } from '../../phase-space/maxwellian';
import { forEachVelocity, type VelocityGrid } from '../../phase-space/velocity-grid';
import type { Workspace } from '../../runtime/workspace';

/** Adds to `rate`. `maxwellian` has the mass of f, and the velocity and temperature of the whole gas. */
export type NodeSource = (f: Float64Array, maxwellian: Maxwellian, rate: Float64Array) => void;

/** d ln p/ds and d ln T/ds along a long channel. s is the first axis that the mesh lacks. */
export interface Gradient {
  pressure: number;
  temperature: number;
}

/** Polynomials that are orthonormal under masses at some nodes, with their slopes there, by Stieltjes's recurrence. */
function orthonormalPolynomials(
  nodes: number[],
  masses: number[],
  count: number,
): { values: number[]; slopes: number[] }[] {
  const inner = (left: number[], right: number[]): number =>
    sum(masses.map((mass, node) => mass * left[node] * right[node]));
  const zeros = nodes.map(() => 0);
  const found = [
    { values: zeros, slopes: zeros },
    { values: nodes.map(() => 1 / Math.sqrt(sum(masses))), slopes: zeros },
  ];
  while (found.length <= count) {
    const [before, last] = found.slice(-2);
    const raised = nodes.map((v, node) => v * last.values[node]);
    const [own, earlier] = [inner(raised, last.values), inner(raised, before.values)];
    const values = raised.map(
      (value, node) => value - own * last.values[node] - earlier * before.values[node],
    );
    const slopes = nodes.map(
      (v, node) => last.values[node] + (v - own) * last.slopes[node] - earlier * before.slopes[node],
    );
    const norm = Math.sqrt(inner(values, values));
    found.push({ values: values.map((value) => value / norm), slopes: slopes.map((slope) => slope / norm) });
  }
  return found.slice(1);
}

/**
 * −∂/∂v along an axis in weak form: the result is a Gaussian times a polynomial, with the exact moments up to its degree. Unlike
 * differences, this stays bounded where the nodes crowd, and across the jump in f.
 */
function weakDerivative(
  { axes, weights = [] }: VelocityGrid,
  axis: number,
): (row: number, column: number) => number {
  const nodes = [...axes[axis]];
  const [centre, width] = [
    (nodes[0] + nodes[nodes.length - 1]) / 2,
    (nodes[nodes.length - 1] - nodes[0]) / 10,
  ];
  const masses = nodes.map((v, node) => weights[axis][node] * Math.exp(-(((v - centre) / width) ** 2) / 2));
  const polynomials = orthonormalPolynomials(nodes, masses, nodes.length / 2 - 2);
  return (row, column) =>
    masses[row] * sum(polynomials.map(({ values, slopes }) => values[row] * slopes[column]));
}

/** The value at a face, to seventh order, from four nodes upwind and three downwind. */
const UPWIND = [-3, 25, -101, 319, 214, -38, 4].map((weight) => weight / 420);

/** −∂/∂v along an axis on which f is smooth, from the fluxes between its nodes. Unlike the weak form, it bears a long tail. */
function upwindDerivative(weights: Float64Array, direction: number): (row: number, column: number) => number {
  const share = (upwindNode: number, column: number): number =>
    (UPWIND[3 + direction * (column - upwindNode)] ?? 0) / weights[column];
  return (row, column) => direction * (share(row - direction, column) - share(row, column));
}

/** The Maxwellian's part of −a·∇ᵥf is exact, so that a gas at rest under gravity stays so. f jumps on the axes of space. */
export function accelerationSource(
  nodes: VelocityGrid,
  acceleration: readonly number[],
  spaceDimensions: number,
  { engine, arena }: Workspace,
): NodeSource {
  const [departure, change] = [arena.own(nodes.count), arena.own(nodes.count)];
  const [{ weights = [] }, projection] = [nodes, new InvariantProjection(nodes)];
  const [marginals, conserved] = [new Marginals(nodes), new Float64Array(nodes.dimensions + 2)];
  const pushed = range(nodes.dimensions).filter((axis) => acceleration[axis] !== 0);
  const maps = pushed.map((axis) => {
    const map = { size: nodes.points[axis], matrix: arena.own(nodes.points[axis] ** 2) };
    const derivative =
      axis < spaceDimensions
        ? weakDerivative(nodes, axis)
        : upwindDerivative(weights[axis], Math.sign(acceleration[axis]));
    fillAxisMap(map, axis === nodes.dimensions - 1, derivative);
    return map;
  });
  const along = new Float64Array(nodes.count);
  forEachVelocity(nodes, (velocity, point) => (along[point] = dot(acceleration, velocity)));
  return (f, maxwellian, rate) => {
    const { velocity, factors } = maxwellian;
    maxwellian.fill(departure);
    // With the variance that M has on each axis of the nodes, it gains exactly the momentum ρa.
    const mean = dot(acceleration, velocity);
    const variance =
      sum(
        pushed.map(
          (axis) => acceleration[axis] ** 2 * axisMoment(factors[axis], nodes.axes[axis], velocity[axis], 2),
        ),
      ) / dot(acceleration, acceleration);
    for (let point = 0; point < rate.length; point++) {
      rate[point] += (departure[point] * (along[point] - mean)) / variance;
      departure[point] = f[point] - departure[point];
    }
    marginals.measure(departure);
    const excess = excessOver(maxwellian, sumConserved(marginals, nodes, conserved));
    maps.forEach((map, index) => {
      mapAxis(engine, map, pushed[index], nodes.points, departure, change);
      // f − M has no mass, so the force gives it no momentum. It gives it energy only where a species moves through the others.
      projection.remove(change, maxwellian, [...velocity.map(() => 0), excess[pushed[index]]]);
      engine.combine(rate, 1, rate, acceleration[pushed[index]], change, 0, change);
    });
  };
}

/** −v_s ∂M/∂s = −v_s (X_p + (v²/2T − (d + 2)/2) X_T) M, for the Maxwellian M of the gas at rest. */
export function gradientSource(
  nodes: VelocityGrid,
  gradient: Gradient,
  axis: number,
  rest: FluidState,
  { engine, arena }: Workspace,
): NodeSource {
  const source = arena.own(nodes.count);
  const maxwellian = new Maxwellian(nodes).set(rest);
  maxwellian.fill(source);
  // (d + 2)/2 as the nodes have it, so that a gradient of temperature adds no momentum at all.
  let [flux, energyFlux] = [0, 0];
  const energyOf = (velocity: number[]): number => dot(velocity, velocity) / (2 * rest.temperature);
  forEachVelocity(nodes, (velocity, point) => {
    flux += velocity[axis] ** 2 * source[point];
    energyFlux += velocity[axis] ** 2 * source[point] * energyOf(velocity);
  });
  forEachVelocity(nodes, (velocity, point) => {
    source[point] *=
      -velocity[axis] * (gradient.pressure + (energyOf(velocity) - energyFlux / flux) * gradient.temperature);
  });
  return (_f, _maxwellian, rate) => engine.combine(rate, 1, rate, 1, source, 0, source);
}
