import { asThreeAxes, type VelocityGrid } from '../../phase-space/velocity-grid';
import { defineCollisions } from './model';
import { prandtlOf, relaxationCollisions, type Reshape } from './relaxation';

/** f⁺ = M (1 + (1 − Pr) c·q (c²/T − d − 2) / ((d + 2) pT)). */
function withHeatFlux(grid: VelocityGrid, prandtlAt: (temperature: number) => number): Reshape {
  const [outer, middle, inner] = asThreeAxes(grid.axes, 0);
  const order = grid.dimensions + 2;
  return (target, { density, temperature }, { mean, heat }) => {
    const scale = (1 - prandtlAt(temperature)) / (order * density * temperature ** 2);
    for (let slab = 0, point = 0; slab < outer.length; slab++) {
      for (let row = 0; row < middle.length; row++) {
        const x = outer[slab] - mean[0];
        const y = middle[row] - mean[1];
        for (let column = 0; column < inner.length; column++) {
          const z = inner[column] - mean[2];
          target[point++] *=
            1 +
            scale *
              (x * heat[0] + y * heat[1] + z * heat[2]) *
              ((x * x + y * y + z * z) / temperature - order);
        }
      }
    }
  };
}

export const shakhov = defineCollisions({
  type: 'shakhov',
  label: 'Shakhov model',
  position: 6,
  fields: {},
  defaults: () => ({}),
  create: (_settings, context) =>
    relaxationCollisions(context, {
      frequencyRatio: 1,
      fastestRatio: 1,
      prandtl: prandtlOf(context),
      secondsPerPoint: 8.4e-9,
      createReshape: (grid) => withHeatFlux(grid, prandtlOf(context)),
    }),
});
