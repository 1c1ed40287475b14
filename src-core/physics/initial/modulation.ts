import { InputError } from '../../base/errors';
import { number, optional } from '../../base/schema/fields';
import type { Mesh, Place } from '../../phase-space/mesh';
import type { InitialCondition } from './initial-condition';

export const MODULATION_FIELDS = {
  modulation: optional(
    number(
      {
        label: 'Modulation',
        symbol: 'A₀',
        help: 'Multiplies f by 1 + A₀ cos(2πx/L).',
        when: ({ hasSpace }) => hasSpace,
      },
      { least: -1, most: 1 },
    ),
  ),
};

/** An initial condition times 1 + A₀ cos(2πx/L). */
export function modulated(initial: InitialCondition, amplitude: number, mesh: Mesh): InitialCondition {
  if (amplitude === 0) return initial;
  if (mesh.dimensions === 0)
    throw new InputError('initial.modulation', 'needs space. Add space.length, or remove it.');
  const factorAt = ({ position }: Place): number =>
    1 + amplitude * Math.cos((2 * Math.PI * position[0]) / mesh.lengths[0]);
  const { maxwelliansAt } = initial;
  return {
    ...initial,
    maxwelliansAt:
      maxwelliansAt &&
      ((place) =>
        maxwelliansAt(place).map((state) => ({ ...state, density: state.density * factorAt(place) }))),
    isUniform: false,
    peakDensityRatio: (initial.peakDensityRatio ?? 1) * (1 + Math.abs(amplitude)),
    exact: undefined,
    fill(grid, target, place): void {
      initial.fill(grid, target, place);
      const factor = factorAt(place);
      for (let point = 0; point < target.length; point++) target[point] *= factor;
    },
  };
}
