import { gridOf, type ResolvedCase } from '../case/resolved';
import { frequencyAtSpeed } from './gas';
import { isRelaxationModel, relaxationFrequency } from './relaxation';

/** A bound on how fast the method relaxes any part of f, in a cell of a given density and temperature. */
export function fastestFrequency(
  model: Pick<ResolvedCase, 'gas' | 'method' | 'velocity'>,
): (density: number, temperature: number) => number {
  const { gas, method, velocity } = model;
  if (gas.constant === 0) return () => 0;
  if (isRelaxationModel(method.type)) {
    const frequency = relaxationFrequency(model);
    // The stress of ES-BGK relaxes at ν/Pr.
    return (density, temperature) =>
      frequency(density, temperature) * (method.type === 'es-bgk' ? 1 / (1 - 1 / velocity.dimensions) : 1);
  }
  // The truncated kernel sees relative speeds up to about R, and a separable one has up to a quarter more collisions.
  const unit = frequencyAtSpeed(
    gas,
    velocity.dimensions,
    gas.scattering === 'separable' ? 1.25 : 1,
    method.radius ?? Math.min(...gridOf(model).halfWidths),
  );
  return (density) => unit * density;
}
