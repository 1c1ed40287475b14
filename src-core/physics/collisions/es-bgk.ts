import { asThreeAxes, type VelocityGrid } from '../../phase-space/velocity-grid';
import { defineCollisions } from './model';
import { prandtlOf, relaxationCollisions, type Reshape } from './relaxation';

/** f⁺ is the Gaussian of the tensor (1 − b) T I + b P/ρ, with b = 1 − 1/Pr. */
function ellipsoid(grid: VelocityGrid, prandtlAt: (temperature: number) => number): Reshape {
  const [outer, middle, inner] = asThreeAxes(grid.axes, 0);
  const tensor = new Float64Array(9);
  return (target, { density, temperature }, { mean, stress }) => {
    const blend = 1 - 1 / prandtlAt(temperature);
    for (let entry = 0; entry < 9; entry++)
      tensor[entry] = (blend * stress[entry]) / (density * temperature) + (entry % 4 === 0 ? 1 - blend : 0);
    // In 2D the first of the three axes is a dummy, which must not change the determinant.
    if (grid.dimensions === 2) tensor[0] = 1;
    const [xx, xy, xz, , yy, yz, , , zz] = tensor;
    const determinant = xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);
    // The ratio to the Maxwellian, so that the fitted one is exactly stationary.
    const exponent = (cofactor: number, diagonal: number): number =>
      (diagonal - cofactor / determinant) / (2 * temperature);
    const [a, b, c] = [
      exponent(yy * zz - yz * yz, 1),
      exponent(xx * zz - xz * xz, 1),
      exponent(xx * yy - xy * xy, 1),
    ];
    const [ab, ac, bc] = [
      exponent(xz * yz - xy * zz, 0),
      exponent(xy * yz - xz * yy, 0),
      exponent(xy * xz - xx * yz, 0),
    ];
    const shift = -Math.log(determinant) / 2;
    for (let slab = 0, point = 0; slab < outer.length; slab++) {
      for (let row = 0; row < middle.length; row++) {
        const x = outer[slab] - mean[0];
        const y = middle[row] - mean[1];
        const constant = shift + a * x * x + 2 * ab * x * y + b * y * y;
        const linear = 2 * (ac * x + bc * y);
        for (let column = 0; column < inner.length; column++) {
          const z = inner[column] - mean[2];
          target[point++] *= Math.exp(Math.min(700, constant + z * (linear + c * z)));
        }
      }
    }
  };
}

export const esBgk = defineCollisions({
  type: 'es-bgk',
  label: 'ES-BGK model',
  position: 5,
  fields: {},
  defaults: () => ({}),
  create(_settings, context) {
    // Below (d − 1)/d, the tensor could stop being positive.
    const leastPrandtl = 1 - 1 / context.velocities.dimensions;
    const own = prandtlOf(context);
    const prandtl = (temperature: number): number => Math.max(own(temperature), leastPrandtl);
    return relaxationCollisions(context, {
      frequencyRatio: prandtl,
      // The stress relaxes at ν/Pr.
      fastestRatio: 1 / leastPrandtl,
      prandtl,
      secondsPerPoint: 1.8e-8,
      createReshape: (grid) => ellipsoid(grid, prandtl),
    });
  },
});
