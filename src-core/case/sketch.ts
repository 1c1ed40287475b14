/** What a sketch of a case shows: the gas, what bounds it and what drives it. x runs to the right and y upwards. */
import { greatest } from 'd3-array';
import { sum } from '../base/arrays';
import { formatNumber } from '../base/number-format';
import { valueAt, parsePath } from '../base/paths';
import { SIDES, throughout, type Side } from '../physics/boundaries/boundary';
import { meanMassOf } from '../physics/gases/mixture';
import { fluidStateOf, type GasState } from '../physics/gases/state';
import { boundariesOf, scalesOf } from './assembly';
import { formulasIn } from './domain';
import { constituentsOf } from './mixture';
import { BOUNDARIES, INITIAL_CONDITIONS } from './models';
import { planeSketchOf, type PlaneSketch } from './plane-sketch';
import { hasSurfaces, meshOf } from './resolved';
import type { Case } from './schema';
import {
  amountKey,
  arrowOf,
  drivesOf,
  setting,
  stateValues,
  type SketchDrive,
  type SketchPart,
} from './sketch-parts';
import { describeLength } from './value-text';

export interface SketchEnd extends SketchPart {
  type: string;
  /** Against the other end. */
  warmth?: 'warm' | 'cool';
}

export interface SketchRegion extends SketchPart {
  /** Its share of the length, and its density over the greatest. */
  width: number;
  shade: number;
}

export type Sketch = LineSketch | PlaneSketch;

export interface LineSketch {
  kind: 'line';
  /** Left and right, or none for a homogeneous gas. */
  ends: SketchEnd[];
  regions: SketchRegion[];
  /** Whether the regions are mixed everywhere, and not side by side. */
  areMixed: boolean;
  isModulated: boolean;
  drives: SketchDrive[];
  length?: string;
}

const MOST_REGIONS = 4;

const numbersAt = (flow: Case, key: string): number[] =>
  [valueAt(flow, parsePath(key)) ?? []].flat().map(Number);

/** The velocity of an end, when that is greatest. Of two that are alike, the one along the axis is taken. */
const fastestAt = (flow: Case, side: Side): readonly number[] =>
  greatest(
    throughout(boundariesOf(flow).filter((boundary) => boundary.side === side)).map(
      ({ state }) => state?.velocity ?? [],
    ),
    (velocity) => Math.hypot(...velocity) + 1e-3 * sum(velocity),
  ) ?? [];

function endOf(flow: Case, side: Side, index: number): SketchEnd {
  const [key, given] = [`space.${side}`, [flow.space?.[side]].flat()[0]];
  if (!given) return { type: 'periodic', title: 'Periodic', key, values: [] };
  const [own, other] = [side, SIDES[1 - index]].map(
    (each) => numbersAt(flow, `space.${each}.temperature`)[0],
  );
  return {
    type: given.type,
    title: BOUNDARIES.get(given.type).label,
    key: `${key}.${own === undefined ? 'type' : 'temperature'}`,
    values: stateValues(flow, key),
    arrow: arrowOf(formulasIn(given).length > 0 ? fastestAt(flow, side) : numbersAt(flow, `${key}.velocity`)),
    warmth: own > other ? 'warm' : own < other ? 'cool' : undefined,
  };
}

/** The two sides of a shock, which also flow in at its ends. */
function shockRegions(flow: Case, mach: number, position: number): SketchRegion[] {
  const scales = scalesOf(flow);
  const states = INITIAL_CONDITIONS.get(flow.initial.type).inflows?.(flow.initial, scales) ?? [];
  const inUnit = (value: number, unit: string): string =>
    `${formatNumber(value)}${flow.units === 'si' ? ` ${unit}` : ''}`;
  const gas = { mixture: constituentsOf(flow) };
  // Both sides have one composition.
  const meanMass = gas.mixture ? meanMassOf(gas, states[0] ?? {}) : scales.particleMass;
  const gasConstant = (scales.gasConstant * scales.particleMass) / meanMass;
  return states.map(({ density, temperature, velocity }, index) => ({
    title: index === 0 ? `Upstream, Mach ${formatNumber(mach, 6)}` : 'Downstream',
    key: 'initial.mach',
    values: [
      flow.units === 'si'
        ? `p = ${inUnit(density * temperature, 'Pa')}`
        : `${gas.mixture ? 'n' : 'ρ'} = ${formatNumber(density / meanMass)}`,
      `T = ${inUnit(temperature / gasConstant, 'K')}`,
      `u = ${inUnit(velocity[0], 'm/s')}`,
      ...(index === 0 ? setting(flow, 'initial.fractions') : []),
    ],
    arrow: arrowOf(velocity),
    width: index === 0 ? position : 1 - position,
    shade: density,
  }));
}

function regionsOf(flow: Case): SketchRegion[] {
  const { initial } = flow;
  const [length = 1] = meshOf(flow).lengths;
  if ('mach' in initial) return shockRegions(flow, initial.mach, (initial.position ?? length / 2) / length);
  const list = 'states' in initial ? 'states' : 'components';
  const states: (GasState & { until?: number })[] =
    'states' in initial ? initial.states : 'components' in initial ? initial.components : [];
  const { label } = INITIAL_CONDITIONS.get(initial.type);
  if (states.length === 0 || states.length > MOST_REGIONS)
    return [{ title: label, key: 'initial.type', values: [], width: 1, shade: 1 }];
  const ends = states.map(({ until }, index) =>
    until === undefined ? (index + 1) / states.length : until / length,
  );
  return states.map((state, index) => {
    const key = `initial.${list}[${index}]`;
    return {
      title: states.length === 1 ? 'Gas' : `${list === 'states' ? 'State' : 'Maxwellian'} ${index + 1}`,
      key: amountKey(flow, key),
      values: stateValues(flow, key),
      arrow: arrowOf(state.velocity ?? []),
      width: Math.min(1, ends[index]) - (ends[index - 1] ?? 0),
      shade: fluidStateOf(state, scalesOf(flow)).density,
    };
  });
}

function lineSketchOf(flow: Case): LineSketch {
  const regions = regionsOf(flow);
  const densest = Math.max(...regions.map(({ shade }) => shade));
  const isOpen = !flow.space?.left && boundariesOf({ ...flow, space: flow.space ?? {} }).length > 0;
  const openEnd = (title: string): SketchEnd => ({ type: 'inflow', title, key: 'initial.mach', values: [] });
  return {
    kind: 'line',
    ends: isOpen
      ? ['Inflow', 'Outflow'].map(openEnd)
      : flow.space
        ? SIDES.map((side, index) => endOf(flow, side, index))
        : [],
    regions: regions.map((region) => ({ ...region, shade: region.shade / densest })),
    areMixed: 'components' in flow.initial,
    isModulated: Boolean(flow.initial.modulation),
    drives: drivesOf(flow),
    length:
      flow.space?.length === undefined
        ? undefined
        : `L = ${meshOf(flow)
            .lengths.map((length) => describeLength(length, flow, 4))
            .join(' × ')}`,
  };
}

export const sketchOf = (flow: Case): Sketch =>
  hasSurfaces(flow) ? planeSketchOf(flow) : lineSketchOf(flow);
