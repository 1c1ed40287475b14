import { PLANE_ORDERS } from '../base/element';
import { InputError, quote, type Fault } from '../base/errors';
import { listOf } from '../base/spelling';
import type { Warning } from '../base/warnings';
import { isImpermeable, isMirror } from '../physics/boundaries/boundary';
import { isOnGrid, type Problem } from '../physics/problem';
import { holdsFront } from '../solvers/steady/conservation';
import { domainFaults, drainOf, isEnclosed } from './domain-checks';
import { INITIAL_CONDITIONS } from './models';
import { NUMERICAL_KEYS, refinedKeys } from './numerical-keys';
import { hasSurfaces, meshOf, type NodalCase } from './resolved';
import { faultsOf, type Rule } from './rules';
import type { Case } from './schema';

const ADD_STEADY = 'is for steady flows. Replace time by "steady": true, or remove it.';
const NEEDS_NODES =
  'is for steady flows, and for rectangles with boundaries. Replace time by "steady": true, or remove it.';

/** Keys that need `steady`, and those that it excludes. */
export function steadyConflicts(checked: Case): Fault[] {
  const { steady, time, accuracy, space, velocity, initial } = checked;
  const model = INITIAL_CONDITIONS.get(initial.type);
  const lacksLength: Rule = [
    space !== undefined && space.length === undefined && !(steady && model.naturalLength),
    'space.length',
    'is required. x runs from 0 to L. Two lengths give a rectangle.',
  ];
  const mode = steady ? 'steady' : 'time';
  const [isDevice, numerical] = [
    hasSurfaces(checked),
    NUMERICAL_KEYS[!steady && hasSurfaces(checked) ? 'implicit' : mode],
  ];
  const stray = refinedKeys(checked[mode]?.refine).find((key) => !numerical.includes(key));
  const strayRefined: Rule = [
    stray !== undefined,
    `${mode}.refine`,
    `holds ${quote(stray)}, but may hold only ${listOf(numerical, 'and')}.`,
  ];
  const planeOrder: Rule = [
    isDevice && !PLANE_ORDERS.includes(space?.order ?? PLANE_ORDERS[0]),
    'space.order',
    `must be ${listOf(PLANE_ORDERS)} in two dimensions.`,
  ];
  if (!steady) {
    return faultsOf([
      lacksLength,
      strayRefined,
      planeOrder,
      [space?.gradient !== undefined, 'space.gradient', ADD_STEADY],
      [!isDevice && space?.order !== undefined, 'space.order', NEEDS_NODES],
      [!isDevice && velocity.nodes !== undefined, 'velocity.nodes', NEEDS_NODES],
      [
        isDevice && Boolean(model.readsFile ?? model.needsEvenGrid),
        'initial.type',
        `cannot be ${initial.type} in a rectangle with boundaries, whose velocities are uneven. Give Maxwellians or a formula.`,
      ],
      [
        isDevice && accuracy !== undefined && accuracy < 1e-5,
        'accuracy',
        'must be at least 1e-5 for a rectangle with boundaries in time. Raise it.',
      ],
    ]);
  }
  return faultsOf([
    lacksLength,
    [
      time !== undefined,
      'time',
      'cannot be given with steady. Remove one of them; on the command line, --set time=null.',
    ],
    [
      !isDevice && !(space?.left ?? space?.right ?? model.inflows ?? space?.force?.some(Boolean)),
      'space.left',
      'is required with steady, and so is space.right. Without boundaries a gas only relaxes to a Maxwellian; to follow that, give time.',
    ],
    [
      meshOf(checked).dimensions === 2 && !isDevice,
      'space.length',
      'must be one number with steady, as must space.cells, unless the rectangle has a boundary or an obstacle.',
    ],
    planeOrder,
    [
      isDevice && space?.gradient !== undefined && velocity.dimensions === 2,
      'space.gradient',
      'drives the gas along z in a duct, which needs velocity.dimensions 3. Set that, or remove it.',
    ],
    [
      Boolean(model.readsFile),
      'initial.type',
      'cannot be a file with steady, which needs only a first guess. Give a Maxwellian.',
    ],
    strayRefined,
    [accuracy !== undefined && accuracy < 1e-6, 'accuracy', 'must be at least 1e-6 with steady. Raise it.'],
  ]);
}

/** What the solvers on nodes cannot do with a problem whose keys are each in order. */
export function checkNodalProblem(problem: Problem, { method, steady }: NodalCase): void {
  const { gas, gradient, acceleration, boundaries, domain } = problem;
  const walls = boundaries.flatMap(({ diffuse, state }) => (diffuse > 0 && state ? state : []));
  const isFreeFlight = steady !== undefined && gas.constant === 0;
  const faults = faultsOf([
    [
      !isOnGrid(problem) || !problem.collisions.createNodeOperator,
      'method.type',
      domain
        ? `${method.type} cannot solve a rectangle with boundaries. Choose fast or a relaxation model.`
        : `${method.type} has no steady solver. Choose fast or a relaxation model, or give time instead of steady.`,
    ],
    [
      isFreeFlight && boundaries.length > 0 && (boundaries.every(isMirror) || holdsFront(problem)),
      'gas.constant',
      'is 0, and without collisions this flow has no single steady state. Raise it, or leave it out.',
    ],
    [
      isFreeFlight && (acceleration.some(Boolean) || (gradient !== undefined && !isEnclosed(domain))),
      'gas.constant',
      'is 0, but without collisions a force or a gradient speeds up the particles that skim the plates without limit. Give a long mean free path instead.',
    ],
    ...(gradient
      ? ([
          [
            acceleration.some(Boolean),
            'space.gradient',
            'cannot be given with space.force. Remove one of them.',
          ],
          [
            !boundaries.every(isImpermeable),
            'space.gradient',
            'needs a wall or a symmetry plane on each side. Change the boundaries, or remove it.',
          ],
          [
            walls.some(
              ({ temperature, velocity }) => temperature !== walls[0].temperature || velocity.some(Boolean),
            ),
            'space.gradient',
            'gives the response of a gas at rest, so the walls must stand still and have one temperature. Change them, or remove it.',
          ],
        ] satisfies Rule[])
      : []),
  ]);
  if (domain && faults.length === 0) faults.push(...domainFaults(problem, domain, steady !== undefined));
  if (faults.length > 0) throw new InputError(faults);
}

/** A warning for a problem that can be seen to have no steady state. */
export function noSteadyState({ boundaries, acceleration, gradient, domain }: Problem): Warning | undefined {
  const say = (key: string, reason: string): Warning => ({
    code: 'no-steady-state',
    key,
    message: `There is no steady state: ${reason}`,
  });
  if (domain) {
    const drain = drainOf(domain);
    return (
      drain &&
      say(drain.key, 'the gas drains into the vacuum, and none comes in. Add an inflow that reaches it.')
    );
  }
  const isPushed = acceleration.slice(boundaries.length > 0 ? 1 : 0).some(Boolean);
  if (boundaries.every(isMirror) && (isPushed || gradient?.pressure))
    return say(
      isPushed ? 'space.force' : 'space.gradient',
      'no wall holds the gas back, so it speeds up for ever. Add a wall that is not a mirror, or follow it in time.',
    );
  const isFed = boundaries.some((boundary) => !isImpermeable(boundary) && boundary.state);
  return isFed || boundaries.every(isImpermeable)
    ? undefined
    : say(
        `space.${boundaries.find((boundary) => !isImpermeable(boundary))?.side}`,
        'the gas drains into the vacuum, and none comes in. Add an inflow, or follow it in time.',
      );
}
