import { formatBytes, formatDuration, formatNumber } from '../base/number-format';
import { approachOf } from './approaches';
import type { Cost } from './cost';
import type { Plan } from './plan';
import type { ResolvedCase } from './resolved';

export const describeSettings = (resolved: ResolvedCase): string => approachOf(resolved).describe();

export function describeRarefaction({
  meanFreePath,
  knudsenNumber,
  rarefaction = 0,
  case: { units },
}: Plan): string {
  if (meanFreePath === undefined) return 'There are no collisions.';
  const ratio =
    knudsenNumber === undefined
      ? ''
      : `, Kn = λ/L = ${formatNumber(knudsenNumber)}, and δ = ${formatNumber(rarefaction)}`;
  return `Mean free path (mean speed over collision rate) λ = ${formatNumber(meanFreePath)}${units === 'si' ? ' m' : ''}${ratio}.`;
}

export const describeCost = ({ seconds, bytes, diskBytes }: Cost): string =>
  `${formatDuration(seconds)}, ${formatBytes(bytes)} of memory, ${formatBytes(diskBytes)} on disk`;
