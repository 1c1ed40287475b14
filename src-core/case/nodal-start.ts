/** The settings with which a flow on nodes starts, steady or in time. */
import { significant } from '../base/rounding';
import type { FluidState } from '../phase-space/maxwellian';
import { GRID_SIZES } from '../phase-space/velocity-grid';
import type { Gas } from '../physics/gases/gas';
import { hasUnlikeMasses, stretchesOf } from '../physics/gases/mixture';
import { onNodes } from '../solvers/steady/species-nodes';
import { hottestOf } from './driving-states';
import { resolveFlow } from './resolve-flow';
import type { ResolvedFlow } from './resolved';
import type { Case } from './schema';

export interface Start {
  /** The row serves for an accuracy down to this. */
  least: number;
  cells: number;
  order: number;
  nodes: number;
  points: number;
  degree: number;
  angles: number;
}

/** The half-width at which truncation and resolution cost about the same, in thermal speeds. */
const balancedHalfWidth = (points: number): number => 1.6 * Math.sqrt(points);

/** The box must hold the hottest gas, in its thermal speeds, and the spacing must show the coldest, in its own. */
const [LEAST_HALF_WIDTH, USUAL_SPACING, WIDEST_SPACING] = [7.3, 1.1, 1.45];

/** Refinement stops here; a user may give more. */
export const MOST_POINTS: Record<number, number> = { 2: 192, 3: 64 };

/** The collision grid, as it is where the gas is hottest. */
function startingGrid(
  { dimensions, points: given, halfWidth }: Case['velocity'],
  states: readonly FluidState[],
  fewest: number,
): { points: number | number[]; halfWidth: number | number[] } {
  const hottest = hottestOf(states);
  const contrast = Math.sqrt(hottest / Math.min(...states.map(({ temperature }) => temperature)));
  const points =
    given ??
    GRID_SIZES.find(
      (size) =>
        size >= MOST_POINTS[dimensions] ||
        (size >= fewest && (2 * LEAST_HALF_WIDTH * contrast) / size <= WIDEST_SPACING),
    ) ??
    fewest;
  const size = Math.min(...[points].flat());
  const reach = Math.min(
    balancedHalfWidth(size),
    Math.max(LEAST_HALF_WIDTH, (USUAL_SPACING * size) / (2 * contrast)),
  );
  return { points, halfWidth: halfWidth ?? significant(Math.sqrt(hottest) * reach, 3) };
}

/** On the grid of a species, partners over five times as heavy are too narrow for 24 points. */
const fewestPoints = (gas: Gas, usual: number): number =>
  Math.min(...stretchesOf(gas)) ** 2 < 1 / 5 ? Math.max(usual, 32) : usual;

/** A case's problem, with the settings that it leaves out taken from `start`, and the kernel split to a tolerance. */
export function startedFlow(
  checked: Case,
  gas: Gas,
  driving: readonly FluidState[],
  start: Omit<Start, 'cells'> & { cells: number | number[]; tolerance: number },
): ResolvedFlow {
  const { method = {} } = checked;
  const { dimensions, nodes = start.nodes } = checked.velocity;
  const tolerance = hasUnlikeMasses(gas) ? significant(start.tolerance / 4, 2) : start.tolerance;
  const rule =
    dimensions === 2 ? { angles: start.angles } : method.angles === undefined && { degree: start.degree };
  return resolveFlow(
    {
      ...checked,
      space: { cells: start.cells, order: start.order, ...checked.space },
      method: { ...rule, tolerance, ...method, dealias: false },
    },
    gas,
    {
      dimensions,
      ...startingGrid(checked.velocity, onNodes(gas, driving), fewestPoints(gas, start.points)),
      nodes,
    },
    true,
  );
}
