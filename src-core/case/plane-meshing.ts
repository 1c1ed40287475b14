import { product, range } from '../base/arrays';
import { PLANE_ORDERS } from '../base/element';
import { InputError } from '../base/errors';
import type { Remedy } from '../base/warnings';
import type { FluidState } from '../phase-space/maxwellian';
import { cellsForStep, edgesBetween, type Break, type PlaneMesh } from '../phase-space/plane-mesh';
import { planeVelocityNodes } from '../phase-space/velocity-nodes';
import { breaksOn, isUniformAlong } from '../physics/domain/breaks';
import { covers, isPeriodicAlong, type Domain } from '../physics/domain/domain';
import { meanFreePath, type Gas } from '../physics/gases/gas';
import type { InitialCondition } from '../physics/initial/initial-condition';
import type { Problem } from '../physics/problem';
import { STEP_COPIES } from '../solvers/implicit/stepped-gas';
import { MIXED_ITERATES } from '../solvers/plane/compact-anderson';
import { boundariesOf, scalesOf } from './assembly';
import { domainOf } from './domain';
import { drivingStates, startingStates } from './driving-states';
import type { Meshing } from './meshing';
import { meshOf, type NodalCase } from './resolved';
import type { Case } from './schema';

/** No arena holds more, and a mesh far beyond that would take long even to lay out. */
const MOST_PLANE_NODES = 2e5;

export const tooManyNodes = (): InputError =>
  new InputError(
    'space.cells',
    `gives over ${MOST_PLANE_NODES} nodes, more than any memory holds. About ten cells each way suffice; leave it out to have them chosen.`,
  );

export const PLANE_MEMORY_REMEDY: Remedy = {
  key: 'space.cells',
  text: 'Lower it or space.order, use fewer obstacles, or keep half of a symmetric domain.',
};

/** All that the nodes of a rectangle are chosen for. */
export interface PlaneSetting {
  domain: Domain;
  gas: Gas;
  driving: FluidState[];
  isInTime: boolean;
  /** For each axis: whether the gas varies along it at the start, and whether nothing ever does. */
  startsUneven: boolean[];
  isUniform: boolean[];
  /** The x at which the gas jumps at the start. */
  jumps: number[];
}

export function planeSettingOf(flow: Case, gas: Gas, initial: InitialCondition): PlaneSetting {
  const [domain, isInTime] = [domainOf(flow, scalesOf(flow)), flow.time !== undefined];
  const driving = [
    ...drivingStates(initial, boundariesOf(flow)),
    ...(isInTime ? startingStates(gas, initial) : []),
  ];
  // Sums of Maxwellians vary along x alone.
  const startsUneven = [0, 1].map(
    (axis) => isInTime && !initial.isUniform && (axis === 0 || !initial.maxwelliansAt),
  );
  // Gas that is pushed towards a mirror piles up there.
  const pilesUp = (axis: number): boolean =>
    !isPeriodicAlong(domain, axis) &&
    (Boolean(flow.space?.force?.[axis]) ||
      driving.some(({ velocity }) => velocity[axis] !== 0) ||
      (isInTime && !initial.maxwelliansAt));
  const isUniform = [0, 1].map(
    (axis) => isUniformAlong(domain, axis) && !startsUneven[axis] && !pilesUp(axis),
  );
  return {
    domain,
    gas,
    driving,
    isInTime,
    startsUneven,
    isUniform,
    jumps: (isInTime && initial.jumps) || [],
  };
}

function breaksOf({ domain, gas, driving, jumps }: PlaneSetting): Break[][] {
  const path = Math.min(...domain.lengths, ...driving.map((state) => meanFreePath(gas, state)));
  const [alongX, alongY] = range(2).map((axis) => breaksOn(domain, axis, path));
  const atJumps = jumps
    .filter((jump) => alongX.every(({ place }) => Math.abs(place - jump) > 1e-9 * domain.lengths[0]))
    .map((place) => ({ place, layer: Infinity }));
  return [[...alongX, ...atJumps].sort((left, right) => left.place - right.place), alongY];
}

/** The measure of plane-mesh.ts between two walls ten mean free paths apart. */
const USUAL_SPAN = 14.5;

/** Along each axis, as fine as `usual` cells are over that span. Waves need as many, with walls or without. */
export const startingCells = (setting: PlaneSetting, usual: number): number[] =>
  breaksOf(setting).map((breaks, axis) =>
    setting.isUniform[axis]
      ? 1
      : Math.max(
          setting.startsUneven[axis] ? usual + 2 : 4,
          2 * Math.ceil(cellsForStep(breaks, USUAL_SPAN / usual) / 2 - 0.2),
        ),
  );

/** The mesh that a case's settings give. */
export function planeMeshOf(setting: PlaneSetting, { space }: Pick<NodalCase, 'space'>): PlaneMesh {
  const [{ cells }, { domain }] = [meshOf({ space }), setting];
  return {
    edges: breaksOf(setting).map((breaks, axis) => edgesBetween(breaks, cells[axis])),
    order: space?.order ?? 2,
    outline: [...domain.lengths, ...domain.obstacles.flatMap(({ spans }) => spans.flat())],
  };
}

function gasCells({ obstacles }: Domain, { edges }: PlaneMesh): number {
  const [across, up] = edges.map((each) => each.slice(1).map((edge, cell) => (edge + each[cell]) / 2));
  return across.flatMap((x) => up.filter((y) => !obstacles.some((obstacle) => covers(obstacle, [x, y]))))
    .length;
}

/**
 * From 0 to 1. Each corner casts a jump along every discrete velocity, and in a rarefied gas these reach far. They need more
 * velocities, and the finer the mesh, the more. So does every sudden change in time, even along one axis.
 */
function rayStrength({ domain, gas, driving, isUniform, isInTime }: PlaneSetting): number {
  if (isInTime ? isUniform.every(Boolean) : isUniform.some(Boolean)) return 0;
  const path = Math.max(...driving.map((state) => meanFreePath(gas, state)));
  return Math.max(0, Math.min(1, 1.5 * Math.log10(path / (0.15 * Math.min(...domain.lengths)))));
}

/** How many times the usual velocities lie along x and y. In time each arrives as a step, and along one axis more are cheap. */
function crowdingOf(setting: PlaneSetting): number[] {
  const { isInTime, isUniform } = setting;
  const rise = !isInTime ? 0.5 : isUniform.some(Boolean) ? 3 : 0.7;
  return isUniform.map((isStill) => (isStill ? 1 : 1 + rise * rayStrength(setting)));
}

/** The correction's arrays at a node, for the most coarse velocities. */
const COARSE_BYTES = 16000;

const planeMeshing = (setting: PlaneSetting): Meshing<PlaneMesh> => ({
  driving: setting.driving,
  orders: PLANE_ORDERS,
  isUniformAlong: (axis) => setting.isUniform[axis],
  rays: rayStrength(setting),
  meshFor(refined) {
    if (meshOf(refined).count * (refined.space?.order ?? 2) ** 2 > MOST_PLANE_NODES) return undefined;
    const mesh = planeMeshOf(setting, refined);
    return { mesh, places: gasCells(setting.domain, mesh) * mesh.order ** 2 };
  },
  rulesFor: (states, rule) => planeVelocityNodes(states, rule, crowdingOf(setting)),
  demandOf: (places, points) => ({
    // f, Q, ν by cell, Anderson's history, and that of the steps.
    sharedBytes:
      places *
      (8 * product(points) * (2.25 + MIXED_ITERATES + (setting.isInTime ? STEP_COPIES : 0)) +
        1.5 * COARSE_BYTES),
    // A bundle's source and solution, and at worst as much again for its frequencies and faces.
    threadBytes: (places * 80 * product(points)) / points[0],
    seconds: 1e-7 * places * product(points),
  }),
});

export const planeMeshingOf = (resolved: NodalCase, { gas, initial }: Problem): Meshing<PlaneMesh> =>
  planeMeshing(planeSettingOf(resolved, gas, initial));
