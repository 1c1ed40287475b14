import { repeat } from '../base/arrays';
import { massesOf } from '../physics/gases/mixture';
import { chooseHalfWidth, gridErrorOf, type Contents } from './box';
import { eachAxis } from './resolved';
import { DEFAULTS, type Case } from './schema';

const SIZES = [DEFAULTS.points, 48, 64];

/** The spectrum of the heaviest species at the highest mode, with which the low moments keep about three digits. */
const GRID_ERROR = 6e-4;

/** The points of a case that gives neither them nor an accuracy. Unequal masses need a box for the lightest and a spacing for the heaviest. */
export function usualPoints(
  { velocity: { dimensions, halfWidth }, method }: Case,
  contents: Contents,
): number {
  if (new Set(massesOf(contents.gas)).size === 1 || method?.type === 'monte-carlo') return DEFAULTS.points;
  const resolves = (size: number): boolean => {
    const points = repeat(size, dimensions);
    return (
      gridErrorOf(contents, points, eachAxis(halfWidth ?? chooseHalfWidth(contents, points), dimensions)) <=
      GRID_ERROR
    );
  };
  return SIZES.find(resolves) ?? Math.max(...SIZES);
}
