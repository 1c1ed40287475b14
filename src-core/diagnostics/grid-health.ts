import { modeAt } from '../base/arrays';
import type { Measurements } from '../phase-space/moments';
import { asThreeAxes, type VelocityGrid } from '../phase-space/velocity-grid';
import type { Engine, MarkedPower } from '../runtime/engines/engine';
import type { Integral } from '../runtime/engines/integrands';
import type { Diagnostic, Probe } from './diagnostic';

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

  measureCell(f: Float64Array): Measurements {
    const [mass, edge] = this.integral(f, [this.edges]);
    return {
      edge_mass: Math.abs(edge) / mass,
      high_modes: this.highModes(f),
      negative_mass: this.engine.sumNegative(f) / mass,
    };
  }
}

export const gridHealthDiagnostic: Diagnostic = {
  type: 'grid-health',
  label: 'Health of the grid',
  position: 4,
  quantities: [],
  isCheck: true,
  secondsPerPoint: 1.5e-9,
  columns: () => ['edge_mass', 'high_modes', 'negative_mass'],
  create: ({ velocities }, { engine }) => new GridHealth(velocities, engine),
};
