/** The moments of f at its nodes, and between them. */
import { sum } from '../../base/arrays';
import type { FluidState } from '../../phase-space/maxwellian';
import type { Measurements } from '../../phase-space/moments';
import type { Layout } from '../../physics/domain/layout';
import { createNodeMoments } from '../steady/node-moments';
import type { PlaneGas } from './plane-gas';
import { stencilAt } from './transfer';

/** Where a node has less than this share of the density of its cell, the ripples of the mesh swamp its own moments. */
const SWAMPED = 0.05;

/** The gas at a node of a cell, or else that of the whole cell, thinned to its density. */
export function soundState(gas: PlaneGas, state: FluidState, mean: FluidState): FluidState {
  if (gas.isSound(state) && state.density > SWAMPED * mean.density) return state;
  const around = gas.isSound(mean) ? mean : gas.plausible.tamed(mean);
  return { ...around, density: Math.max(state.density, 1e-12 * around.density) };
}

export function fieldsAtNodes(gas: PlaneGas): Measurements[] {
  const { problem, grids, f, layout, shares, cellMeans } = gas;
  const momentsOf = createNodeMoments(problem, grids);
  return layout.nodes.map(({ position: [x, y] }, node) => {
    const state = soundState(gas, gas.stateAt(node), cellMeans[Math.floor(node / layout.order ** 2)]);
    const values = momentsOf(f[node], state);
    return { ...values, x, y, weight: shares[node] };
  });
}

/** All that the nodes have, at any place in the gas. */
export function fieldsAt(
  layout: Layout,
  fields: readonly Measurements[],
  position: readonly number[],
): Measurements {
  const stencil = stencilAt(layout, position);
  const values = Object.keys(fields[0]).map((name) => [
    name,
    sum(stencil.map(([node, weight]) => weight * fields[node][name])),
  ]);
  return { ...Object.fromEntries(values), x: position[0], y: position[1], weight: 0 };
}

/** The mean number of each species of a mixture. Unlike the fields it counts ripples below zero, and so is conserved. */
export function meanNumbersOf(gas: PlaneGas): Measurements {
  const { mixture = [] } = gas.problem.gas;
  return Object.fromEntries(
    mixture.map(({ mass }, own) => [
      `number_${own + 1}`,
      gas.meanOver((node) => gas.species[own].conserved[node][0]) / mass,
    ]),
  );
}
