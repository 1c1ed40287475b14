/** What crosses the outer faces: the forces and the heat on walls, and the mass through openings. */
import { totalOf } from '../../phase-space/conserved';
import { CentralMoments, fluidMeasurements, type Measurements } from '../../phase-space/moments';
import { AXIS_NAMES } from '../../phase-space/velocity-grid';
import { PLANE_SIDES } from '../../physics/boundaries/boundary';
import { stateOfSpecies } from '../../physics/gases/equilibrium';
import { createSpeciesMoments, summed } from '../steady/node-moments';
import { fluxesThrough, loadNames, prefixOf, speciesFlowColumn } from './columns';
import { soundState } from './fields';
import type { PlaneGas } from './plane-gas';

export interface Loads {
  /** By the names of the results. */
  totals: Measurements;
  /** A row for each node of a wall. */
  walls: Measurements[];
  /** At each node of a face, the mass flux along the axis across it. */
  crossing: number[];
}

export function loadsOf(gas: PlaneGas): Loads {
  const { problem, layout, species, grids, cellMeans } = gas;
  const [{ dimensions }] = grids;
  const [centrals, speciesMoments] = [
    grids.map((nodes) => new CentralMoments(nodes)),
    createSpeciesMoments(problem, grids),
  ];
  const [parts, arriving] = [
    species.map(() => new Float64Array(dimensions + 2)),
    species.map(({ rim, fluxes }) => rim.arriving(fluxes)),
  ];
  const [totals, walls]: [Measurements, Measurements[]] = [{}, []];
  const add = (name: string, value: number): number => (totals[name] = (totals[name] ?? 0) + value);

  const crossing = layout.faceNodes.map(({ position: [x, y], weight }, faceNode) => {
    const [{ side, surface, cell }, boundary] = [
      layout.faceOf(faceNode),
      species[0].rim.boundaries[faceNode],
    ];
    const values = species.map(({ rim, f }, own) => rim.valuesAt(f, faceNode, arriving[own][faceNode]));
    species.forEach(({ sums }, own) => sums(values[own], parts[own]));
    const [axis, outward, opening] = [side >> 1, side & 1 ? 1 : -1, surface?.name ?? PLANE_SIDES[side]];
    const flux = totalOf(parts)[axis + 1];
    add(`mass_flow_${opening}`, weight * flux);
    parts.forEach((part, own) => add(speciesFlowColumn(opening, own), weight * part[axis + 1]));
    const wall = boundary?.isWall && boundary.state;
    if (!surface || !wall) return flux;

    // In the wall's own frame.
    const measurements = summed(
      centrals.map((central, own) => central.measure(values[own], wall).measurements),
    );
    const state = soundState(gas, stateOfSpecies(parts), cellMeans[cell]);
    const fluxes = fluxesThrough(side, dimensions);
    const taken = fluxes.map((name) => outward * measurements[name]);
    loadNames(dimensions).forEach((name, index) =>
      add(`${prefixOf(surface)}_${name}`, weight * taken[index]),
    );
    if (surface.side) {
      add(`length_${surface.side}`, weight);
      for (const name of fluxes) add(`wall_${surface.side}_${name}`, weight * measurements[name]);
    }
    walls.push({
      ...fluidMeasurements(state),
      ...speciesMoments(values, state),
      ...Object.fromEntries(
        taken.slice(0, -1).map((value, index) => [`traction_${AXIS_NAMES[index]}`, value]),
      ),
      side: surface.side ? side + 1 : 0,
      obstacle: layout.domain.obstacles.indexOf(surface) + 1,
      x,
      y,
      normal_x: axis === 0 ? -outward : 0,
      normal_y: axis === 1 ? -outward : 0,
      length: weight,
      pressure: outward * taken[axis],
      heat_flux: taken[dimensions],
    });
    return 0;
  });

  PLANE_SIDES.forEach((name, side) => {
    const length = totals[`length_${name}`];
    if (length) for (const flux of fluxesThrough(side, dimensions)) totals[`wall_${name}_${flux}`] /= length;
  });
  const order = ['obstacle', 'side', 'normal_x', 'normal_y', 'x', 'y'];
  walls.sort((left, right) => order.map((name) => left[name] - right[name]).find(Boolean) ?? 0);
  return { totals, walls, crossing };
}
