/** What is measured of a flow in two dimensions. */
import { mapValues, sum } from '../../base/arrays';
import { fieldReader, probeColumn, probedFields } from '../../diagnostics/columns';
import { speciesColumns } from '../../diagnostics/species-fields';
import type { Measurements } from '../../phase-space/moments';
import { PLANE_SIDES } from '../../physics/boundaries/boundary';
import type { Layout } from '../../physics/domain/layout';
import { meanFreePath } from '../../physics/gases/gas';
import type { PlaneProblem } from '../../physics/problem';
import { amplitudeOf, LINEAR_DISTURBANCE } from '../steady/drive';
import type { Observation } from '../steady/form';
import { molarVelocity, reducedFlows, ROUNDING } from '../steady/observation';
import { isDriven, meanFields } from './columns';
import { fieldsAt, fieldsAtNodes, meanNumbersOf } from './fields';
import type { PlaneGas } from './plane-gas';
import { loadsOf } from './loads';
import { streamFunction } from './stream-function';
import { rootMeanSquare, speedOf, yardsticksFor } from './yardsticks';

/** Corners slow the convergence, so a second solution is only taken to halve the error. */
const SAFETY = 2;

/** The length of the surface that a result is named after. */
function lengthOf(layout: Layout, result: string): number {
  const name = result.replace(/^(wall|mass_flow)_|_(force_.|heat|species_\d)$/g, '');
  return sum(
    layout.faceNodes.map(({ weight }, node) => {
      const { surface, side } = layout.faceOf(node);
      return (surface?.name ?? PLANE_SIDES[side]) === name ? weight : 0;
    }),
  );
}

export function observePlane(
  problem: PlaneProblem,
  names: readonly string[],
  gas: PlaneGas,
  /** The share by which the gas is taken to be disturbed, if that is more than it now is. */
  stirring = 0,
): Observation {
  const { layout } = gas;
  const { gradient, velocities, domain } = problem;
  const amplitude = amplitudeOf(problem);
  const scaledUp = (values: Measurements): Measurements =>
    amplitude === 1
      ? values
      : mapValues(values, (value, name) => (isDriven(name) ? value / amplitude : value));
  const [weak, { totals, walls, crossing }] = [fieldsAtNodes(gas), loadsOf(gas)];
  if (!gas.isInTime)
    streamFunction(gas, crossing).forEach((value, node) => (weak[node].stream_function = value));
  const cells = weak.map(scaledUp);
  const probes = problem.probes.map((position) => fieldsAt(layout, cells, position));

  const meanOf = (field: string): number => sum(cells.map((cell) => cell.weight * fieldReader(field)(cell)));
  const area = sum(layout.nodes.map(({ weight }) => weight));
  const found: Measurements = { ...scaledUp(totals), rms_speed: rootMeanSquare(cells, 'weight', speedOf) };
  for (const field of [...meanFields(velocities.dimensions, problem.gas), 'momentum_x', 'momentum_y'])
    found[`mean_${field}`] = meanOf(field);
  for (const [field, value] of Object.entries(meanNumbersOf(gas))) found[`mean_${field}`] = value;
  for (const field of speciesColumns(problem, ['fraction'])) {
    const usual = meanOf(field);
    found[field.replace('_', '_spread_')] = rootMeanSquare(cells, 'weight', (cell) => cell[field] - usual);
  }
  probes.forEach((probe, index) => {
    for (const field of probedFields(velocities.dimensions, problem.gas))
      found[probeColumn(index, field)] = fieldReader(field)(probe);
  });
  if (gradient) {
    found.mass_flow_z = area * meanOf('momentum_z');
    found.conductance = (-area * molarVelocity(problem, found, 'z')) / gradient.pressure;
    Object.assign(found, reducedFlows(problem, found, 'z'));
  }
  // An obstacle that others hide takes nothing.
  const results = Object.fromEntries(names.map((name) => [name, found[name] ?? 0]));

  const mean = gas.meanOf();
  const knudsen = meanFreePath(problem.gas, mean) / Math.max(...domain.lengths);
  const yardstickOf = yardsticksFor({
    gas: problem.gas,
    mean,
    cells: weak,
    walls,
    leastFlux: Math.max(stirring, gas.disturbance / mean.density) * Math.min(0.1, knudsen),
    lengthOf: (name) => lengthOf(layout, name),
    area,
  });
  const yardsticks = mapValues(results, (_, name) => yardstickOf(name));
  const [floors, units] = (['floor', 'unit'] as const).map((part) =>
    scaledUp(mapValues(yardsticks, (each) => each[part])),
  );
  // The amplitude at which a duct is solved leaves a trace of second order.
  const trace = gradient ? 10 * LINEAR_DISTURBANCE ** 2 : 0;
  return {
    results,
    safety: SAFETY,
    sizes: mapValues(results, (value, name) => Math.max(Math.abs(value), floors[name])),
    roundings: mapValues(
      results,
      (value, name) => 4 * ROUNDING * units[name] + (ROUNDING + trace) * Math.abs(value),
    ),
    cells: cells.sort((left, right) => left.x - right.x || left.y - right.y),
    tables: { ...(walls.length > 0 && { walls: walls.map(scaledUp) }), ...(probes.length > 0 && { probes }) },
  };
}
