/** The ever finer discretisations of a flow on nodes. */
import { distance, dot, product } from '../base/arrays';
import { withChanges, type Changes, type Draft } from '../base/paths';
import { scratchLength } from '../phase-space/axis-maps';
import { mergeStates, type FluidState } from '../phase-space/maxwellian';
import { mirroredAxis } from '../phase-space/symmetry';
import { halved } from '../phase-space/velocity-nodes';
import { isImpermeable } from '../physics/boundaries/boundary';
import { meanFreePath, meanFrequency } from '../physics/gases/gas';
import { isPowerLaw } from '../physics/gases/kernel';
import { pureStates, speciesOf, stretchesOf } from '../physics/gases/mixture';
import { isOnGrid, type Problem } from '../physics/problem';
import type { EngineTraits } from '../runtime/engines/catalogue';
import { holdsFront } from '../solvers/steady/conservation';
import type { Choice, Discretisation, Ladder } from '../solvers/steady/discretisation';
import { flowSymmetries } from '../solvers/steady/drive';
import { onNodes } from '../solvers/steady/species-nodes';
import { aspectKeysOf, isAutomatic, isDirections, settingsOf, type Refinable } from './aspects';
import { assemble } from './assembly';
import { hottestOf } from './driving-states';
import { eachAxis, type NodalCase } from './resolved';

export const withSettings = (resolved: NodalCase, settings: Changes): NodalCase =>
  withChanges(resolved as unknown as Draft, settings) as unknown as NodalCase;

/**
 * The collision grid shrinks with the local temperature, but must still reach the particles that come from elsewhere.
 * Between walls many mean free paths apart, none do.
 */
function leastTemperaturesOf({ gas, mesh, boundaries }: Problem, states: readonly FluidState[]): number[] {
  const isShielded =
    boundaries.every(isImpermeable) &&
    states.every((state) => meanFreePath(gas, state) < 0.03 * mesh.lengths[0]);
  return speciesOf(gas).map((species) => {
    const own = states.map((state) => pureStates(gas, state)[species]);
    const reaches = own.flatMap((near) =>
      own.map((far) => distance(near.velocity, far.velocity) + 4 * Math.sqrt(far.temperature)),
    );
    return isShielded ? 0 : (Math.max(...reaches) / 6.5) ** 2;
  });
}

/** A force along the plates speeds up the particles that skim them until they collide, which gives f a long tail. */
const skimmingStates = (
  { acceleration, gas, domain }: Problem,
  states: readonly FluidState[],
  duration = Infinity,
): FluidState[] =>
  states.map((state) => ({
    ...state,
    velocity: state.velocity.map((speed, axis) => {
      const [gain, thermalSpeed] = [
        (axis > 0 || domain ? 8 * acceleration[axis] : 0) /
          Math.max(meanFrequency(gas, state), 8 / duration) || 0,
        Math.sqrt(state.temperature),
      ];
      return (
        speed + Math.sign(gain) * Math.max(0, Math.min(12 * thermalSpeed, Math.abs(gain) - thermalSpeed))
      );
    }),
  }));

/** A fast stream that starts among walls soon has gas near its stagnation temperature. A steady run finds that in passing. */
const arrestedStates = ({ boundaries }: Problem, states: readonly FluidState[]): FluidState[] =>
  states.flatMap((state) => {
    const { velocity, temperature } = state;
    const square = dot(velocity, velocity);
    return square > temperature && boundaries.some(({ isWall }) => isWall)
      ? {
          ...state,
          velocity: velocity.map((speed) => 0.4 * speed),
          temperature: temperature + square / (velocity.length + 2),
        }
      : [];
  });

/** Higher modes need more directions, and a finer mesh of a rectangle shows more of the single velocities. */
function familyOf(key: string, { meshing }: Refinable): string {
  if (isDirections(key)) return 'velocity.points';
  return meshing.rays !== undefined && key === 'velocity.nodes' ? 'space.cells' : key;
}

/** The same case with a collision grid that is wider by a factor. */
function widened(resolved: NodalCase, factor: number): NodalCase {
  const { velocity, method } = resolved;
  if (factor === 1 || !method.radius) return resolved;
  return withSettings(resolved, {
    'velocity.halfWidth': eachAxis(velocity.halfWidth, velocity.dimensions).map((each) => factor * each),
    'method.radius': factor * method.radius,
  });
}

export function ladderOf<Mesh>(flow: Refinable<Mesh>, engine: EngineTraits): Ladder<Mesh> {
  const { resolved, problem, meshing } = flow;
  const [{ driving }, { gas }, species] = [meshing, problem, speciesOf(problem.gas).length];
  const [isFront, scales] = [holdsFront(problem), isPowerLaw(problem.gas)];
  // Streams that meet make a gas hotter than either.
  const expected = isFront
    ? driving
    : [
        ...driving,
        mergeStates(driving),
        ...skimmingStates(problem, driving, resolved.time?.end),
        ...(resolved.time ? arrestedStates(problem, driving) : []),
      ];
  const states = onNodes(gas, expected);
  const discretise = (choice: Choice): Discretisation<Mesh> | undefined => {
    const settings = settingsOf(flow, choice);
    if (!settings) return undefined;
    const refined = withSettings(resolved, settings);
    const { nodes = 0 } = refined.velocity;
    const meshed = meshing.meshFor(refined);
    const [hottest, leastTemperatures] = [
      hottestOf(onNodes(gas, driving)),
      leastTemperaturesOf(problem, driving),
    ];
    // Only a power law lets the grid follow the local temperature. Any other has one size for the hottest gas,
    // in which the heating that is only foreseen counts by half, since it is an upper bound.
    const heated = hottestOf(choice.states) * Math.sqrt(hottest / hottestOf(states));
    const boxTemperature = scales ? hottest : Math.max(hottest, ...leastTemperatures, heated);
    const varied = assemble(widened(refined, Math.sqrt(boxTemperature / hottest)), () => problem.initial);
    if (!meshed || !isOnGrid(varied)) return undefined;
    const symmetries = flowSymmetries(varied);
    const rules = meshing
      .rulesFor(choice.states, {
        reach: 5.6 * (nodes / 16) ** 0.3,
        spacing: 0.7 * (16 / nodes) ** 0.6,
        crowded: nodes,
      })
      .map((rule, axis, all) =>
        symmetries.some((each) => mirroredAxis(each) === axis) ? halved(rule, axis === all.length - 1) : rule,
      );
    const [{ mesh, places }, points] = [meshed, rules.map((rule) => rule.nodes.length)];
    const [work, own] = [varied.collisions.workload(engine, symmetries), meshing.demandOf(places, points)];
    const gridPoints = varied.collisions.truncation ? scratchLength(varied.velocities.points, points) : 0;
    return {
      geometry: { mesh, rules, ...(gas.mixture && { stretches: stretchesOf(gas) }) },
      places,
      states: choice.states,
      collisions: varied.collisions,
      boxTemperature,
      leastTemperatures,
      sharedBytes: work.tableBytes + work.sharedBytes + species * own.sharedBytes + 1e5,
      threadBytes:
        species * ((160 + 8 * (species - 1)) * gridPoints + 40 * product(points) + own.threadBytes) + 3e6,
      seconds:
        species * own.seconds +
        (gridPoints > 0 ? places * (scales ? 1 : 2) * (work.seconds + 8e-8 * species * gridPoints) : 0),
      settings,
    };
  };
  return {
    aspects: aspectKeysOf(flow).map((key) => ({
      key,
      isAutomatic: isAutomatic(resolved, key),
      family: familyOf(key, flow),
    })),
    states,
    discretise,
  };
}
