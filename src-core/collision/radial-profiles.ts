import type { RadialProfile } from '../engines/engine';
import { jinc, sinc } from '../numerics/special';

/** 2D Maxwell molecules: both factors are ∫ exp(iρs) dρ over [−R, R]. */
export function maxwellProfile(radius: number): RadialProfile {
  const segment = (wave: number): number => 2 * radius * sinc(radius * wave);
  return { label: `Maxwell ${radius}`, along: segment, across: segment };
}

/** 3D hard spheres: ∫ |ρ| exp(iρs) dρ over [−R, R], and the transform of the disc of radius R. */
export function hardSphereProfile(radius: number): RadialProfile {
  return {
    label: `hard spheres ${radius}`,
    along: (s) => radius ** 2 * (2 * sinc(radius * s) - sinc((radius * s) / 2) ** 2),
    across: (t) => Math.PI * radius ** 2 * jinc(radius * t),
  };
}
