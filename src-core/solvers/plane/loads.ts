/** What crosses the outer faces: the forces and the heat on walls, and the mass through openings. */
import { stateOfConserved } from '../../phase-space/conserved';
import { CentralMoments, fluidMeasurements, type Measurements } from '../../phase-space/moments';
import { AXIS_NAMES } from '../../phase-space/velocity-grid';
import { PLANE_SIDES } from '../../physics/boundaries/boundary';
import { fluxesThrough, loadNames, prefixOf } from './columns';
import { soundState } from './fields';
import type { PlaneGas } from './plane-gas';
import { createSums } from './node-sums';

export interface Loads {
  /** By the names of the results. */
  totals: Measurements;
  /** A row for each node of a wall. */
  walls: Measurements[];
  /** At each node of a face, the mass flux along the axis across it. */
  crossing: number[];
}

export function loadsOf(gas: PlaneGas): Loads {
  const { layout, rim, velocities, f, cellMeans } = gas;
  const { dimensions } = velocities;
  const [central, sums, conserved] = [
    new CentralMoments(velocities),
    createSums(velocities),
    new Float64Array(dimensions + 2),
  ];
  const arriving = rim.arriving(gas.fluxes);
  const [totals, walls]: [Measurements, Measurements[]] = [{}, []];
  const add = (name: string, value: number): number => (totals[name] = (totals[name] ?? 0) + value);

  const crossing = layout.faceNodes.map(({ position: [x, y], weight }, faceNode) => {
    const [{ side, surface, cell }, boundary] = [layout.faceOf(faceNode), rim.boundaries[faceNode]];
    const values = rim.valuesAt(f, faceNode, arriving[faceNode]);
    sums(values, conserved);
    const [axis, outward] = [side >> 1, side & 1 ? 1 : -1];
    add(`mass_flow_${surface?.name ?? PLANE_SIDES[side]}`, weight * conserved[axis + 1]);
    if (!surface || !boundary?.isWall || !boundary.state) return conserved[axis + 1];

    // In the wall's own frame.
    const { measurements } = central.measure(values, boundary.state);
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
      ...fluidMeasurements(soundState(gas, stateOfConserved(conserved), cellMeans[cell])),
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
