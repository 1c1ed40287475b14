/** The gas at given places of a line or a torus, between the centres of the cells. */
import { mapValues, range, sum } from '../base/arrays';
import { lagrangeAt } from '../base/element';
import type { Measurements } from '../phase-space/moments';
import { AXIS_NAMES } from '../phase-space/velocity-grid';
import { isPeriodic, type Problem } from '../physics/problem';
import { fieldReader, probeColumn, probedFields } from './columns';
import type { Diagnostic } from './diagnostic';
import { speciesColumns } from './species-fields';

type Stencil = { cell: number; weight: number }[];

/** Lagrange's polynomial through the `size` nearest cells of an axis. `place` is counted in cells. */
function stencilAlong(place: number, count: number, size: number, wraps: boolean): Stencil {
  const centred = Math.floor(place) + 1 - size / 2;
  const first = wraps ? centred : Math.max(0, Math.min(count - size, centred));
  const nodes = range(size).map((offset) => first + offset);
  return lagrangeAt(nodes, place).map((weight, at) => ({
    cell: ((nodes[at] % count) + count) % count,
    weight,
  }));
}

/** A cubic, or else a line that never leaves the values of its two cells. */
function stencilAt(problem: Problem, position: readonly number[], isCubic: boolean): Stencil {
  const [{ cells, lengths }, wraps] = [problem.mesh, isPeriodic(problem)];
  return cells.reduce<Stencil>(
    (outer, count, axis) => {
      const place = (position[axis] * count) / lengths[axis] - 0.5;
      const inner = isCubic
        ? stencilAlong(place, count, 4, wraps)
        : stencilAlong(wraps ? place : Math.max(0, Math.min(count - 1, place)), count, 2, wraps);
      return outer.flatMap((row) =>
        inner.map(({ cell, weight }) => ({ cell: row.cell * count + cell, weight: row.weight * weight })),
      );
    },
    [{ cell: 0, weight: 1 }],
  );
}

/** A row like a cell's for each probe. */
export const probeRows = (problem: Problem, cells: readonly Measurements[]): Measurements[] =>
  problem.probes.map((position) => {
    const [cubic, line] = [true, false].map((isCubic) => {
      const stencil = stencilAt(problem, position, isCubic);
      return mapValues(cells[0], (_, name) =>
        sum(stencil.map(({ cell, weight }) => weight * cells[cell][name])),
      );
    });
    // Beside a strong jump a cubic swings, and might leave no gas at all.
    const swings = (name: string): boolean => Math.abs(cubic[name] / line[name] - 1) > 0.5;
    const ofSpecies = speciesColumns(problem).filter((name) => swings(name.replace(/.*_/, 'number_')));
    const place = position.map((value, axis) => [AXIS_NAMES[axis], value]);
    return {
      ...(['mass', 'temperature'].some(swings) ? line : cubic),
      ...Object.fromEntries([...ofSpecies.map((name) => [name, line[name]]), ...place]),
    };
  });

export const probeColumns = ({ probes, velocities, gas }: Problem): string[] =>
  probes.flatMap((_, probe) =>
    probedFields(velocities.dimensions, gas).map((name) => probeColumn(probe, name)),
  );

export const probesDiagnostic: Diagnostic = {
  type: 'probes',
  label: 'Probes',
  position: 9,
  quantities: [],
  secondsPerPoint: 0,
  // Among walls and obstacles the cells are not equal.
  columns: ({ problem }) => (problem.domain ? [] : probeColumns(problem)),
  create: (problem) => ({
    summarise: (cells) =>
      Object.fromEntries(
        probeRows(problem, cells).flatMap((row, probe) =>
          probedFields(problem.velocities.dimensions, problem.gas).map((name) => [
            probeColumn(probe, name),
            fieldReader(name)(row),
          ]),
        ),
      ),
  }),
};
