import { formatNumber } from './numbers';
import type { Summary } from './summary';

/** What a run found, in sentences. */
export function findingsOf({ oscillation, oscillationNote }: Summary): string[] {
  const found =
    oscillation &&
    `H_local oscillates with period ${formatNumber(oscillation.period, 4)} and damping ${formatNumber(oscillation.damping, 4)}.`;
  return [found, oscillationNote].filter((sentence) => sentence !== undefined);
}
