import { modeAt } from '../base/arrays';
import type { Measurements } from '../phase-space/moments';
import { asThreeAxes, type VelocityGrid } from '../phase-space/velocity-grid';
import type { Engine, HartleyTransform } from '../runtime/engines/engine';
import type { Integral } from '../runtime/engines/integrands';
import type { Arena } from '../runtime/threads/arena';
import type { Diagnostic, Probe } from './diagnostic';

/** The signs that a grid is too small or too coarse for f, each as a share of the whole. */
class GridHealth implements Probe {
  private readonly transform: HartleyTransform;
  private readonly integral: Integral;
  private readonly modes: Float64Array;
  private readonly edges: readonly Float64Array[];
  private readonly highest: readonly Float64Array[];

  constructor(
    grid: VelocityGrid,
    private readonly engine: Engine,
    arena: Arena,
  ) {
    this.transform = engine.createHartley(grid.points);
    this.integral = engine.createIntegral('marked', grid.points);
    this.modes = arena.own(grid.count);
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
    this.highest = mark(
      (index, size) => Math.abs(modeAt(index, size)) >= Math.min(size / 2 - 1, (7 * size) / 16),
    );
  }

  measureCell(f: Float64Array): Measurements {
    this.transform(f, this.modes);
    const [mass, edge] = this.integral(f, [this.edges]);
    const [, , spectrum, highest] = this.integral(this.modes, [this.highest]);
    return {
      edge_mass: Math.abs(edge) / mass,
      high_modes: highest / spectrum,
      negative_mass: this.engine.sumNegative(f) / mass,
    };
  }
}

export const gridHealthDiagnostic: Diagnostic = {
  type: 'grid-health',
  label: 'Health of the grid',
  position: 4,
  quantities: [],
  secondsPerPoint: 2e-9,
  columns: () => ['edge_mass', 'high_modes', 'negative_mass'],
  create: ({ velocities }, { engine, arena }) => new GridHealth(velocities, engine, arena),
};
