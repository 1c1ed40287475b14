import { modeAt, sum } from '../base/arrays';
import type { CellGas } from '../phase-space/cell-gas';
import type { Measurements } from '../phase-space/moments';
import { asThreeAxes, type VelocityGrid } from '../phase-space/velocity-grid';
import { fractionsOf } from '../physics/gases/mixture';
import type { Gas } from '../physics/gases/gas';
import type { Engine, MarkedPower } from '../runtime/engines/engine';
import type { Integral } from '../runtime/engines/integrands';
import type { Diagnostic, Probe } from './diagnostic';
import { ABSENT, speciesColumns, weightedMean } from './species-fields';

const SIGNS = ['edge_mass', 'high_modes', 'negative_mass'];

/** The signs that a grid is too small or too coarse for f, each as a share of the whole. */
class GridHealth implements Probe {
  private readonly integral: Integral;
  private readonly edges: readonly Float64Array[];
  private readonly highModes: MarkedPower;

  constructor(
    grid: VelocityGrid,
    private readonly engine: Engine,
  ) {
    this.integral = engine.createIntegral('marked', grid.points);
    const mark = (test: (index: number, size: number) => boolean): readonly Float64Array[] =>
      asThreeAxes(
        grid.points.map((size) =>
          Float64Array.from({ length: size }, (_, index) => Number(test(index, size))),
        ),
        0,
      );
    this.edges = mark(
      (index, size) => Math.min(index, size - 1 - index) < Math.max(1, Math.floor(size / 32)),
    );
    const highest = mark(
      (index, size) => Math.abs(modeAt(index, size)) >= Math.min(size / 2 - 1, (7 * size) / 16),
    );
    this.highModes = engine.createMarkedPower(grid.points, highest);
  }

  measureCell({ f }: Pick<CellGas, 'f'>): Measurements {
    const [mass, edge] = this.integral(f, [this.edges]);
    return {
      edge_mass: Math.abs(edge) / mass,
      high_modes: this.highModes(f),
      negative_mass: this.engine.sumNegative(f) / mass,
    };
  }
}

/** In a cell, a species counts by its share of the molecules. The series has the worst one, judged where there is most of it. */
function ofWorstSpecies(gas: Gas, health: GridHealth): Probe {
  const fractionNames = speciesColumns({ gas }, ['fraction']);
  return {
    parts: [...SIGNS, ...speciesColumns({ gas }, SIGNS)],
    measureCell(cell) {
      const fractions = fractionsOf(gas, cell.state);
      const signs = cell.species.map((own, species) =>
        fractions[species] > ABSENT ** 2 ? health.measureCell(own) : {},
      );
      const values: Measurements = {};
      for (const name of SIGNS) {
        // Where a species' values cancel, its mass may sum to 0 in one order and not in another.
        const own = signs.map(({ [name]: sign }) => (Number.isFinite(sign) ? Math.abs(sign) : 0));
        own.forEach((sign, species) => (values[`${name}_${species + 1}`] = sign));
        values[name] = sum(own.map((sign, species) => sign * fractions[species]));
      }
      return values;
    },
    summarise(cells, means) {
      const worst = (name: string): number =>
        Math.max(
          ...fractionNames.map((fraction, species) =>
            means[fraction] > ABSENT ? weightedMean(cells, `${name}_${species + 1}`, fraction) : 0,
          ),
        );
      return Object.fromEntries(SIGNS.map((name) => [name, worst(name)]));
    },
  };
}

export const gridHealthDiagnostic: Diagnostic = {
  type: 'grid-health',
  label: 'Health of the grid',
  position: 4,
  quantities: [],
  isCheck: true,
  secondsPerPoint: 1.5e-9,
  columns: () => SIGNS,
  create({ velocities, gas }, { engine }) {
    const health = new GridHealth(velocities, engine);
    return gas.mixture ? ofWorstSpecies(gas, health) : health;
  },
};
