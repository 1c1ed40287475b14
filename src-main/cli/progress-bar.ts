import { formatDuration, formatNumber } from '../../src-core/base/number-format';
import type { Progress } from '../../src-core/results/solve';

const WIDTH = 24;

/** Redraws one line on a terminal; in a log, it adds a line now and then. */
export class ProgressBar {
  private drawn = -Infinity;
  private readonly live = process.stderr.isTTY;

  constructor(
    private readonly isSteady: boolean,
    quiet = false,
  ) {
    if (quiet) this.drawn = performance.now();
  }

  show({ time, steps, totalSteps, secondsLeft }: Progress): void {
    if (performance.now() - this.drawn < (this.live ? 100 : 10000)) return;
    this.drawn = performance.now();
    const share = steps / totalSteps;
    const bar = '#'.repeat(Math.round(WIDTH * share)).padEnd(WIDTH, '-');
    const percent = String(Math.floor(100 * share)).padStart(3);
    const line = `[${bar}] ${percent}%  ${this.isSteady ? `iteration ${steps}` : `t = ${formatNumber(time)}`}  ${formatDuration(secondsLeft)} left`;
    process.stderr.write(
      this.live ? `\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}` : `${line}\n`,
    );
  }

  clear(): void {
    if (this.live) process.stderr.write('\r\x1b[K');
  }
}
