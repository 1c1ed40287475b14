import { mergeStates } from '../phase-space/maxwellian';
import { meanFreePath, type Gas } from '../physics/gases/gas';
import type { InitialCondition } from '../physics/initial/initial-condition';
import { boundariesOf } from './assembly';
import { drivingStates } from './driving-states';
import { startedFlow, type Start } from './nodal-start';
import { openKeys } from './numerical-keys';
import { planeSettingOf, startingCells } from './plane-meshing';
import { hasSurfaces, meshOf, type SteadyCase } from './resolved';
import type { Case } from './schema';

/** The most that `method.tolerance` may be, or the stored case could not be read again. */
const LOOSEST_KERNEL = 0.1;

const [DEFAULT_ACCURACY, PLANE_ACCURACY, DEFAULT_ITERATIONS] = [1e-3, 1e-2, 200];

/** Where refinement starts, for an accuracy down to `least`. Each row meets that for slow flows of hard spheres. */
const STARTS: Start[] = [
  { least: 5e-3, cells: 6, order: 3, nodes: 12, points: 24, degree: 11, angles: 8 },
  { least: 5e-4, cells: 8, order: 3, nodes: 16, points: 32, degree: 11, angles: 8 },
  { least: 0, cells: 10, order: 4, nodes: 20, points: 32, degree: 17, angles: 16 },
];

function startFor(accuracy: number, checked: Case, gas: Gas, initial: InitialCondition): Start {
  const start = STARTS.find(({ least }) => accuracy >= least) ?? STARTS[0];
  // The flow along a duct is smooth in space, and its heat flux needs more velocities along z.
  if (checked.space?.gradient && hasSurfaces(checked))
    return { ...start, cells: start.cells - 2, nodes: start.nodes + 2 };
  // In a rarefied channel the particles that skim the plates carry the flow, in a sharp ridge of f.
  const isSkimmed =
    checked.space?.gradient !== undefined &&
    meanFreePath(gas, mergeStates(initial.typicalStates)) > 2 * meshOf(checked).lengths[0];
  return isSkimmed && accuracy < STARTS[0].least ? { ...start, nodes: 20, points: 48, degree: 17 } : start;
}

/** Chooses the settings with which a steady run starts. `given` is the case before its length was chosen. */
export function resolveSteady(checked: Case, gas: Gas, initial: InitialCondition, given: Case): SteadyCase {
  const { accuracy = hasSurfaces(checked) ? PLANE_ACCURACY : DEFAULT_ACCURACY, steady = {} } = checked;
  const start = startFor(accuracy, checked, gas, initial);
  const cells = hasSurfaces(checked)
    ? startingCells(planeSettingOf(checked, gas, initial), start.cells)
    : start.cells + (initial.front ? 4 : 0);
  const driving = drivingStates(initial, boundariesOf(checked));
  const flow = startedFlow(checked, gas, driving, {
    ...start,
    cells,
    tolerance: Math.min(LOOSEST_KERNEL, accuracy),
  });
  const refine = openKeys('steady', given, flow);
  return { ...flow, accuracy, steady: { iterations: steady.iterations ?? DEFAULT_ITERATIONS, refine } };
}
