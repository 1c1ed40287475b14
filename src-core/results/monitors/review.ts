import type { Warning } from '../../base/warnings';
import type { Plan } from '../../case/plan';
import type { Measurements } from '../../phase-space/moments';
import type { Problem } from '../../physics/problem';
import { accuracyMonitor } from './accuracy';
import type { Ending, Findings, Logbook, Monitor, MonitorFactory } from './monitor';
import { oscillationMonitor } from './oscillation';
import { singlePrecisionMonitor } from './single-precision';
import { steadinessMonitor } from './steadiness';
import { steadyAnswerMonitor } from './steady-answer';
import { wallMonitor } from './walls';

/** In the order of their warnings. */
const MONITORS: readonly MonitorFactory[] = [
  accuracyMonitor,
  singlePrecisionMonitor,
  oscillationMonitor,
  steadinessMonitor,
  steadyAnswerMonitor,
  wallMonitor,
];

/** Passes a run's series to its monitors, and gathers what they say. */
export class Review {
  private readonly monitors: Monitor[];

  constructor(
    private readonly plan: Plan,
    problem: Problem,
    readonly log: Logbook = {
      times: [],
      entropies: [],
      first: {},
      last: {},
      accuracy: {},
      nearSingleFloor: false,
    },
  ) {
    this.monitors = MONITORS.flatMap((create) => create(plan, problem) ?? []);
  }

  observe(time: number, row: Measurements): void {
    const { log } = this;
    if (log.times.length === 0) log.first = row;
    for (const monitor of this.monitors) monitor.observe?.(log, row, time);
    log.last = row;
    log.times.push(time);
    log.entropies.push(row.H_local ?? 0);
  }

  get isSatisfied(): boolean {
    return this.monitors.some((monitor) => monitor.isSatisfied?.(this.log));
  }

  get warnings(): Warning[] {
    return [...this.plan.warnings, ...this.monitors.flatMap((monitor) => monitor.warnings?.(this.log) ?? [])];
  }

  conclude(ending: Ending): Findings & { warnings: Warning[] } {
    const conclusions = this.monitors.map((monitor) => monitor.conclude?.(this.log, ending) ?? {});
    const warnings = [...this.warnings, ...conclusions.flatMap((conclusion) => conclusion.warnings ?? [])];
    const rank = ({ code }: Warning): number => (code === 'breakdown' ? 0 : 1);
    return Object.assign({}, ...conclusions, {
      warnings: warnings.sort((left, right) => rank(left) - rank(right)),
    });
  }
}
