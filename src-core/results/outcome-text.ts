import { formatNumber } from '../base/number-format';
import { withUnit, type Units } from '../case/units';
import { SIDES, type Side } from '../physics/boundaries/boundary';
import type { Summary } from './summary';

/** What a run found, in sentences. */
export function findingsOf(
  { oscillation, oscillationNote, steady, time, walls = {} }: Summary,
  units: Pick<Units, 'units'>,
): string[] {
  const atWall = (side: Side): string | undefined => {
    const values = Object.entries(walls).filter(
      ([name]) => name.startsWith(`wall_${side}_`) && !name.endsWith('xz'),
    );
    const parts = values.map(
      ([name, value]) =>
        `${withUnit(name.replace(`wall_${side}_`, ''), name, units)} = ${formatNumber(value, 5)}`,
    );
    return parts.length > 0 ? `At the ${side} wall: ${parts.join(', ')}.` : undefined;
  };
  const found =
    oscillation &&
    `H_local oscillates with period ${formatNumber(oscillation.period, 4)} and damping ${formatNumber(oscillation.damping, 4)}.`;
  return [
    found,
    oscillationNote,
    steady ? `The flow was steady at t = ${formatNumber(time)}.` : undefined,
    ...SIDES.map(atWall),
  ].filter((sentence) => sentence !== undefined);
}
