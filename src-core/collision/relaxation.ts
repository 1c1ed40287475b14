/** The BGK, ES-BGK and Shakhov models: Q = ν (f⁺ − f), with ν set by the viscosity of the gas. */
import { CentralMoments } from '../analysis/moments';
import type { MethodType, ResolvedCase } from '../case/resolved';
import type { BatchOperator } from '../engines/engine';
import { transportCoefficients } from '../spectrum/transport-coefficients';
import { asThreeAxes, type VelocityGrid } from '../velocity/grid';
import { Maxwellian } from '../velocity/maxwellian';
import { InvariantProjection } from './conserve';
import type { OperatorContext } from './operator';

export const isRelaxationModel = (type: MethodType): boolean => ['bgk', 'es-bgk', 'shakhov'].includes(type);

type Model = Pick<ResolvedCase, 'gas' | 'method' | 'velocity'>;

function prandtlOf({ gas, method, velocity: { dimensions } }: Model): number {
  const { prandtl } = transportCoefficients(gas, dimensions, 1);
  // Below (d − 1)/d, the tensor of ES-BGK could stop being positive.
  return method.type === 'es-bgk' ? Math.max(prandtl, 1 - 1 / dimensions) : prandtl;
}

/** ν = p/μ, times the Prandtl number for ES-BGK. */
export function relaxationFrequency(model: Model): (density: number, temperature: number) => number {
  const unit =
    (model.method.type === 'es-bgk' ? prandtlOf(model) : 1) /
    transportCoefficients(model.gas, model.velocity.dimensions, 1).viscosity;
  return (density, temperature) => unit * density * temperature ** (model.gas.exponent / 2);
}

/** Turns the Maxwellian in `target` into f⁺. */
type Shaper = (target: Float64Array, state: Maxwellian, moments: CentralMoments) => void;

/** f⁺ = M (1 + (1 − Pr) c·q (c²/T − d − 2) / ((d + 2) pT)). */
function shakhov(grid: VelocityGrid, prandtl: number): Shaper {
  const [outer, middle, inner] = asThreeAxes(grid.axes, 0);
  const order = grid.dimensions + 2;
  return (target, { density, temperature }, { mean, heat }) => {
    const scale = (1 - prandtl) / (order * density * temperature ** 2);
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

/** f⁺ is the Gaussian of the tensor (1 − b) T I + b P/ρ, with b = 1 − 1/Pr. */
function ellipsoid(grid: VelocityGrid, prandtl: number): Shaper {
  const [outer, middle, inner] = asThreeAxes(grid.axes, 0);
  const blend = 1 - 1 / prandtl;
  const tensor = new Float64Array(9);
  return (target, { density, temperature }, { mean, stress }) => {
    for (let entry = 0; entry < 9; entry++)
      tensor[entry] = (blend * stress[entry]) / (density * temperature) + (entry % 4 === 0 ? 1 - blend : 0);
    // In 2D the first axis is a stand-in, which must add nothing to the determinant.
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

export function createRelaxation(
  resolved: ResolvedCase,
  { grid, engine, share }: OperatorContext,
): BatchOperator {
  const { type } = resolved.method;
  const shape =
    type === 'bgk' ? undefined : (type === 'shakhov' ? shakhov : ellipsoid)(grid, prandtlOf(resolved));
  const frequencyOf = relaxationFrequency(resolved);
  const [maxwellian, moments, projection] = [
    new Maxwellian(grid),
    new CentralMoments(grid),
    new InvariantProjection(grid),
  ];
  return (sources, targets): void => {
    for (let cell = 0; cell < sources.length; cell++) {
      const [f, rate] = [sources[cell], targets[cell]];
      // One cell is too little work to share.
      if (share.rank > 0) return void rate.fill(0);
      maxwellian.fit(f).fill(rate);
      shape?.(rate, maxwellian, moments.measure(f, maxwellian));
      const frequency = frequencyOf(maxwellian.density, maxwellian.temperature);
      engine.combine(rate, frequency, rate, -frequency, f, 0, f);
      projection.remove(rate, maxwellian);
    }
  };
}
