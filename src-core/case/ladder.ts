/** The ever finer settings of a steady case. */
import { distance, product, range } from '../base/arrays';
import type { Json } from '../base/json';
import { valueAt, withChanges, type Changes, type Draft } from '../base/paths';
import { significant } from '../base/rounding';
import { scratchLength } from '../phase-space/axis-maps';
import { edgesAround, edgesWithLayers, nodeCount, type GradedMesh } from '../phase-space/graded-mesh';
import { mergeStates, type FluidState } from '../phase-space/maxwellian';
import { mirroredAxis } from '../phase-space/symmetry';
import { GRID_SIZES } from '../phase-space/velocity-grid';
import { halved, velocityNodes } from '../phase-space/velocity-nodes';
import { isImpermeable, isMirror } from '../physics/boundaries/boundary';
import { meanFreePath, meanFrequency } from '../physics/gases/gas';
import { isOnGrid, type GridProblem, type Problem } from '../physics/problem';
import type { EngineTraits } from '../runtime/engines/catalogue';
import { MIXED_ITERATES } from '../solvers/steady/anderson';
import { holdsFront } from '../solvers/steady/conservation';
import type { Choice, Discretisation, Ladder } from '../solvers/steady/discretisation';
import { flowSymmetries } from '../solvers/steady/drive';
import { assemble } from './assembly';
import { refinedKeys } from './numerical-keys';
import { drivingStates, hottestOf, MOST_POINTS } from './resolve-steady';
import { meshOf, type SteadyCase } from './resolved';

/** The correction solves a dense system of five unknowns a node, whose cost grows as the cube. */
export const MOST_NODES_IN_SPACE = 300;

/** A setting so many steps finer, or coarser; nothing past its limits. */
type Step = (value: number, steps: number, problem: GridProblem) => number | undefined;

const along =
  (list: readonly number[]) =>
  (value: number, steps: number): number | undefined =>
    list[list.indexOf(value) + steps];
const within = (value: number, least: number, most: number): number | undefined =>
  value >= least && value <= most ? value : undefined;
const pointsAfter = along(GRID_SIZES);

/** Of what more points bring, the smaller part goes to the box and the rest to the spacing. */
function widening({ velocities }: GridProblem, steps: number): number {
  const size = Math.min(...velocities.points);
  return ((pointsAfter(size, steps) ?? size) / size) ** 0.4;
}

/** The length with four thicknesses on each side of a front. In less, its error falls too slowly for one step to show it. */
function roomyLength({ initial: { front }, mesh }: GridProblem): number {
  const [length] = mesh.lengths;
  return front ? length + 2 * (4 * front.thickness - Math.min(front.position, length - front.position)) : 0;
}

/** Each aspect, with the settings that move together in it. The first of them names it. */
const ASPECTS: Record<string, Step>[] = [
  {
    'space.cells': (cells, steps) =>
      within(
        cells + 2 * Math.round((cells * (1.25 ** steps - 1)) / 2 + 0.25 * Math.sign(steps)),
        2,
        Infinity,
      ),
    'space.order': (order, steps) => Math.max(2, Math.min(6, order + steps)),
  },
  { 'velocity.nodes': (nodes, steps) => within(Math.round(nodes * 1.28 ** steps), 4, 82) },
  {
    'method.degree': (degree, steps) =>
      along(
        [5, 7, 9, 11, 17, 23, 29, 35, 41].flatMap((each) =>
          Math.abs(each - degree) <= (degree > 11 ? 2 : 0) ? degree : each,
        ),
      )(degree, steps),
  },
  {
    'method.angles': (angles, steps, { velocities }) =>
      within(2 * Math.ceil((angles * (velocities.dimensions === 2 ? 2 : 1.5) ** steps) / 2), 2, 256),
  },
  { 'method.tolerance': (tolerance, steps) => within(significant(tolerance / 10 ** steps, 3), 1e-12, 0.1) },
  {
    'velocity.points': (points, steps, { velocities }) =>
      within(pointsAfter(points, steps) ?? NaN, 8, MOST_POINTS[velocities.dimensions]),
    'velocity.halfWidth': (halfWidth, steps, problem) => significant(halfWidth * widening(problem, steps), 3),
    'method.radius': (radius, steps, problem) => significant(radius * widening(problem, steps), 3),
    // The grid sees no finer than the nodes do.
    'velocity.nodes': (nodes, steps) => within(Math.round(nodes * 1.2 ** steps), 4, 82),
  },
  {
    'space.length': (length, steps, problem) =>
      within(
        significant(Math.max(length * 1.4 ** steps, steps > 0 ? roomyLength(problem) : 0), 3),
        0,
        100 * length,
      ),
  },
];

function aspectsOf(resolved: SteadyCase, problem: GridProblem): Record<string, Step>[] {
  const has = (key: string): boolean => valueAt(resolved, key.split('.')) !== undefined;
  return ASPECTS.filter((aspect) => {
    const [key] = Object.keys(aspect);
    if (key === 'space.length') return holdsFront(problem);
    return has(key) && (problem.collisions.truncation !== undefined || !/^method|points$/.test(key));
  });
}

/** The settings of a choice by key, or nothing if one is past its limit. */
function settingsOf(
  resolved: SteadyCase,
  problem: GridProblem,
  { levels, variation }: Choice,
): Changes | undefined {
  const settings: Changes = {};
  for (const aspect of aspectsOf(resolved, problem)) {
    const [name] = Object.keys(aspect);
    for (const [key, step] of Object.entries(aspect)) {
      const steps =
        (refinedKeys(resolved.steady.refine).includes(key) ? (levels[name] ?? 0) : 0) +
        (variation?.key === name ? variation.step : 0);
      const value = (settings[key] ?? valueAt(resolved, key.split('.'))) as number | number[];
      const moved = [value].flat().map((each) => (steps === 0 ? each : step(each, steps, problem)));
      if (moved.some((each) => each === undefined)) return undefined;
      settings[key] = (Array.isArray(value) ? moved : moved[0]) as Json;
    }
  }
  return settings;
}

function meshFor(problem: GridProblem, { space }: SteadyCase): GradedMesh {
  const { gas, initial, boundaries } = problem;
  const [
    [length],
    {
      cells: [cells],
      lengths: [reach],
    },
    order = 2,
  ] = [problem.mesh.lengths, meshOf({ space }), space?.order];
  if (!initial.front || !holdsFront(problem)) {
    const path = Math.min(...drivingStates(initial, boundaries).map((state) => meanFreePath(gas, state)));
    return {
      edges: edgesWithLayers(
        length,
        cells,
        range(2).map((side) => boundaries.length > 0 && !isMirror(boundaries[side])),
        path,
      ),
      order,
    };
  }
  // A longer domain has the same cells, and more of them at each end.
  const { position, thickness } = initial.front;
  const [margin, extra] = [(reach - length) / 2, Math.ceil(Math.log(reach / length) / 0.7 - 1e-9)];
  const middle = edgesAround(0, length, cells, position, thickness / 2);
  const beyond = range(Math.max(0, extra)).map((cell) => (margin * (cell + 1)) / extra);
  return {
    edges: [...beyond.map((depth) => -depth).reverse(), ...middle, ...beyond.map((depth) => length + depth)],
    order,
  };
}

/**
 * The collision grid shrinks with the local temperature, but must still reach the particles that come from elsewhere.
 * Between walls many mean free paths apart, none do.
 */
function leastTemperatureOf({ gas, mesh, boundaries }: Problem, states: readonly FluidState[]): number {
  const isShielded =
    boundaries.every(isImpermeable) &&
    states.every((state) => meanFreePath(gas, state) < 0.03 * mesh.lengths[0]);
  const reaches = states.flatMap((near) =>
    states.map((far) => distance(near.velocity, far.velocity) + 4 * Math.sqrt(far.temperature)),
  );
  return isShielded ? 0 : (Math.max(...reaches) / 6.5) ** 2;
}

/** A force along the plates speeds up the particles that skim them until they collide, which gives f a long tail. */
const skimmingStates = ({ acceleration, gas }: Problem, states: readonly FluidState[]): FluidState[] =>
  states.map((state) => ({
    ...state,
    velocity: state.velocity.map((speed, axis) => {
      const [gain, thermalSpeed] = [
        (axis && 8 * acceleration[axis]) / meanFrequency(gas, state) || 0,
        Math.sqrt(state.temperature),
      ];
      return (
        speed + Math.sign(gain) * Math.max(0, Math.min(12 * thermalSpeed, Math.abs(gain) - thermalSpeed))
      );
    }),
  }));

export function ladderOf(resolved: SteadyCase, problem: GridProblem, engine: EngineTraits): Ladder {
  const driving = drivingStates(problem.initial, problem.boundaries);
  const isFront = holdsFront(problem);
  const discretise = (choice: Choice): Discretisation | undefined => {
    const settings = settingsOf(resolved, problem, choice);
    if (!settings) return undefined;
    const refined = withChanges(resolved as unknown as Draft, settings) as unknown as SteadyCase;
    const { nodes = 0 } = refined.velocity;
    const mesh = meshFor(problem, refined);
    const varied = assemble(refined, () => problem.initial);
    if (nodeCount(mesh) > MOST_NODES_IN_SPACE || !isOnGrid(varied)) return undefined;
    const symmetries = flowSymmetries(varied);
    const rules = velocityNodes(choice.states, {
      reach: 5.6 * (nodes / 16) ** 0.3,
      spacing: 0.7 * (16 / nodes) ** 0.6,
      crowded: isFront ? undefined : nodes,
    }).map((rule, axis, all) =>
      symmetries.some((each) => mirroredAxis(each) === axis) ? halved(rule, axis === all.length - 1) : rule,
    );
    const [places, points, work] = [
      nodeCount(mesh),
      product(rules.map((rule) => rule.nodes.length)),
      varied.collisions.workload(engine, symmetries),
    ];
    const gridPoints = varied.collisions.truncation
      ? scratchLength(
          varied.velocities.points,
          rules.map((rule) => rule.nodes.length),
        )
      : 0;
    return {
      geometry: { mesh, rules },
      collisions: varied.collisions,
      boxTemperature: hottestOf(driving),
      leastTemperature: leastTemperatureOf(problem, driving),
      // The tables, then f, Q, ν and Anderson's two histories.
      sharedBytes:
        work.tableBytes +
        work.sharedBytes +
        8 * points * (places * (3 + 2 * MIXED_ITERATES) + 1) +
        1000 * places +
        1e5,
      threadBytes: 160 * gridPoints + 40 * points + 3e6,
      seconds: places * ((gridPoints > 0 ? work.seconds + 8e-8 * gridPoints : 0) + 1.2e-7 * points),
      settings,
    };
  };
  return {
    aspects: aspectsOf(resolved, problem).map((aspect) => {
      const [key] = Object.keys(aspect);
      return {
        key,
        isAutomatic: refinedKeys(resolved.steady.refine).includes(key),
        // Higher modes need more directions.
        family: /degree|angles/.test(key) ? 'velocity.points' : key,
      };
    }),
    // Streams that meet make a gas hotter than either.
    states: isFront ? driving : [...driving, mergeStates(driving), ...skimmingStates(problem, driving)],
    discretise,
  };
}
