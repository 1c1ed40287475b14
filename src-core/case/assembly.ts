/** Puts a Problem together from the models that a case names. */
import { repeat, sum } from '../base/arrays';
import { once } from '../base/memo';
import { SIDES, type Boundary } from '../physics/boundaries/boundary';
import { inflowOf } from '../physics/boundaries/inflow';
import { withoutCollisions } from '../physics/collisions/collisions';
import { accelerationTerm } from '../physics/forces/acceleration';
import type { Gas } from '../physics/gases/gas';
import { massesOf, speciesOf } from '../physics/gases/mixture';
import type { Scales } from '../physics/gases/state';
import { joinSpecies, splitBySpecies } from '../physics/initial/by-species';
import type { InitialCondition } from '../physics/initial/initial-condition';
import { modulated } from '../physics/initial/modulation';
import { boundariesFor, type Problem } from '../physics/problem';
import { bySpecies } from '../physics/transport/by-species';
import type { Term } from '../physics/transport/term';
import { transportTerm } from '../physics/transport/transport';
import { domainOf, extremeBoundaries, type TimedSpace } from './domain';
import { lineEndsOf } from './line-ends';
import { constituentsOf, givenFractions } from './mixture';
import { COLLISIONS, INITIAL_CONDITIONS } from './models';
import { eachAxis, gridOf, hasSurfaces, meshOf, type ResolvedCase, type ResolvedFlow } from './resolved';
import { DEFAULTS, type Case } from './schema';
import { gasConstantOf, particleMassOf } from './units';

/** The keys that describe the flow, apart from the method and the steps. */
type Flow = Pick<Case, 'units' | 'gas' | 'velocity' | 'initial'> & TimedSpace;

function mixtureScales(flow: Flow): Scales['mixture'] {
  const masses = massesOf({ mixture: constituentsOf(flow) });
  const given = givenFractions(flow.initial);
  const fractions = masses.map(
    (_, species) => sum(given.map((each) => each[species])) || Number(given.length === 0),
  );
  return { masses, fractions, countsMolecules: flow.units !== 'si' };
}

export const scalesOf = (flow: Flow): Scales => ({
  dimensions: flow.velocity.dimensions,
  gasConstant: gasConstantOf(flow),
  particleMass: particleMassOf(flow),
  ...(flow.gas?.mixture && { mixture: mixtureScales(flow) }),
});

/** The boundaries that the case itself lists. */
export function givenBoundariesOf(flow: Flow): Boundary[] {
  if (hasSurfaces(flow)) return extremeBoundaries(domainOf(flow, scalesOf(flow)));
  return lineEndsOf(flow, scalesOf(flow));
}

/** Those, or else the inflows that its initial condition brings. */
export function boundariesOf(flow: Flow): Boundary[] {
  const given = givenBoundariesOf(flow);
  if (given.length > 0 || meshOf(flow).dimensions === 0) return given;
  const states = INITIAL_CONDITIONS.get(flow.initial.type).inflows?.(flow.initial, scalesOf(flow)) ?? [];
  return states.map((state, index) => inflowOf(SIDES[index], state));
}

export function initialOf(
  flow: Flow & Pick<Case, 'method'> & { gas: Gas },
  file?: Uint8Array,
): InitialCondition {
  const { dimensions, points = DEFAULTS.points, halfWidth } = flow.velocity;
  const mesh = meshOf(flow);
  const [{ gas }, model] = [flow, INITIAL_CONDITIONS.get(flow.initial.type)];
  // Particles need no box, so each species of a mixture finds its own.
  const isBoxed = !(gas.mixture && flow.method?.type === 'monte-carlo');
  const create = (species?: number): InitialCondition => {
    const plain = model.create(flow.initial, {
      ...scalesOf(flow),
      points: eachAxis(points, dimensions),
      halfWidths: halfWidth === undefined || !isBoxed ? undefined : eachAxis(halfWidth, dimensions),
      gas,
      mesh,
      file,
      species,
    });
    return modulated(plain, flow.initial.modulation ?? 0, mesh);
  };
  if (!gas.mixture) return create();
  return model.isBySpecies ? joinSpecies(gas, speciesOf(gas).map(create)) : splitBySpecies(gas, create());
}

/**
 * `createInitial` is called on first use, since it may read a large file. All else is cheap. A run in time must give
 * `time.end`, up to which its boundaries are surveyed.
 */
export function assemble(
  resolved: ResolvedFlow & TimedSpace,
  createInitial: () => InitialCondition,
): Problem {
  const { gas, method } = resolved;
  const [velocities, mesh, boundaries] = [gridOf(resolved), meshOf(resolved), boundariesOf(resolved)];
  const collisions = COLLISIONS.get(method.type).create(method, {
    gas,
    velocities,
    isOnNodes: resolved.velocity.nodes !== undefined,
  });
  const { force: acceleration = repeat(0, velocities.dimensions), gradient } = resolved.space ?? {};
  const domain = hasSurfaces(resolved) ? domainOf(resolved, scalesOf(resolved)) : undefined;
  const initial = once(createInitial);
  const forAll = (termOf: (species: number) => Term): Term => bySpecies(speciesOf(gas).map(termOf));
  return {
    gas,
    velocities,
    mesh,
    boundaries,
    domain,
    probes: (resolved.probes ?? []).map((place) => [place].flat()),
    collisions: gas.constant === 0 && collisions.kind === 'grid' ? withoutCollisions(collisions) : collisions,
    terms: [
      ...(mesh.dimensions > 0 && !domain
        ? [forAll((species) => transportTerm(velocities, mesh, boundariesFor(gas, species, boundaries)))]
        : []),
      ...(acceleration.some(Boolean) ? [forAll(() => accelerationTerm(velocities, acceleration))] : []),
    ],
    referenceMass: particleMassOf(resolved),
    acceleration,
    gradient: gradient && { pressure: gradient.pressure ?? 0, temperature: gradient.temperature ?? 0 },
    usesSymmetry: method.symmetry !== false,
    get initial(): InitialCondition {
      return initial();
    },
  };
}

export const problemOf = (resolved: ResolvedCase, file?: Uint8Array): Problem =>
  assemble(resolved, () => initialOf(resolved, file));
