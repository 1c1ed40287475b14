/** The state at which a spectrum's coefficients hold, and which gas each of its numbered species is. */
import { formatNumber } from '../../base/number-format';
import { valueAt, type Draft } from '../../base/paths';
import { listOf } from '../../base/spelling';
import type { Spectrum } from '../../results/spectrum';

export function describeState(
  draft: Draft,
  { si, temperature, fractions = [] }: Pick<Spectrum, 'si' | 'temperature' | 'fractions'>,
): string {
  const shares = fractions.map((fraction, index) => {
    const name = valueAt(draft, ['gas', 'mixture', index, 'species']);
    return `${formatNumber(100 * fraction)}% of species ${index + 1}${typeof name === 'string' ? ` (${name})` : ''}`;
  });
  const composition = shares.length > 0 ? `, with ${listOf(shares, 'and')} by number` : '';
  return `At T = ${formatNumber(temperature, 4)}${si ? ' K' : ''}${composition}:`;
}
