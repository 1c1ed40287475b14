import { dot, forEachIndex, modeAt, product } from '../../base/arrays';
import type { ProductSum, ProductTerm } from './engine';

export interface TermWeights {
  along: Float64Array;
  across: Float64Array;
}

/** aₚ and bₚ at every mode, in the order of a plain transform. */
export function tabulateTerm({ points, halfWidths, band }: ProductSum, term: ProductTerm): TermWeights {
  const weights = { along: new Float64Array(product(points)), across: new Float64Array(product(points)) };
  forEachIndex(points, (index, flat) => {
    const modes = index.map((position, axis) => modeAt(position, points[axis]));
    if (modes.some((mode, axis) => 2 * Math.abs(mode) >= band[axis])) return;
    const k = modes.map((mode, axis) => (Math.PI * mode) / halfWidths[axis]);
    const s = dot(k, term.direction);
    weights.along[flat] = term.weight * term.profile.along(s);
    weights.across[flat] = term.profile.across(Math.sqrt(Math.max(0, dot(k, k) - s * s)), s);
  });
  return weights;
}
