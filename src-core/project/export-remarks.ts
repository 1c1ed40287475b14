/** What whoever exports some runs should know about them. */
import { quote } from '../base/errors';
import { formatNumber } from '../base/number-format';
import { listOf } from '../base/spelling';
import { isFatal } from '../base/warnings';
import type { Summary } from '../results/summary';

export interface ExportedRun {
  name: string;
  summary?: Summary;
}

export interface Remarks {
  /** On the runs that did not complete. */
  unfinished: string[];
  /** On those that have warnings. */
  warned: string[];
}

const MOST_RUNS_NAMED = 4;

function endingOf({ name, summary }: ExportedRun): string | undefined {
  const run = `The run ${quote(name)}`;
  if (!summary) return `${run} has not reached its end, so its results are partial.`;
  if (summary.status === 'completed') return undefined;
  const isSteady = summary.converged !== undefined;
  const when = isSteady ? 'before it converged' : `at t = ${formatNumber(summary.time)}`;
  if (summary.status === 'stopped') return `${run} was stopped ${when}, so its results are partial.`;
  return isSteady && !summary.warnings.some(({ code }) => code === 'breakdown')
    ? `${run} did not converge, so its values are not a steady state.`
    : `${run} broke down ${when}, so its last values are not to be trusted.`;
}

function warningsOf({ name, summary }: ExportedRun): string | undefined {
  const codes = new Set(summary?.warnings.filter((warning) => !isFatal(warning)).map(({ code }) => code));
  if (codes.size === 0) return undefined;
  return `The run ${quote(name)} has the warning${codes.size > 1 ? 's' : ''} ${listOf([...codes], 'and')}.`;
}

function shortened(sentences: string[], predicate: string): string[] {
  const rest = sentences.length - MOST_RUNS_NAMED;
  return rest > 1 ? [...sentences.slice(0, MOST_RUNS_NAMED), `${rest} more runs ${predicate}.`] : sentences;
}

export const remarksOn = (runs: readonly ExportedRun[]): Remarks => ({
  unfinished: shortened(
    runs.flatMap((run) => endingOf(run) ?? []),
    'did not complete',
  ),
  warned: shortened(
    runs.flatMap((run) => warningsOf(run) ?? []),
    'have warnings',
  ),
});
