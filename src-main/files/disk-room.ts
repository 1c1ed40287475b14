/** Whether results will fit on their disk. */
import { greatest } from 'd3-array';
import { existsSync, statfsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { sum } from '../../src-core/base/arrays';
import { InputError } from '../../src-core/base/errors';
import { formatBytes, formatNumber } from '../../src-core/base/number-format';
import type { Plan } from '../../src-core/case/plan';
import { OUTPUT_FILES } from '../../src-core/results/result-files';

/** A folder need not exist yet. A file system that does not tell its size has no limit here. */
function freeBytesAt(folder: string): number {
  let path = resolve(folder);
  while (!existsSync(path) && dirname(path) !== path) path = dirname(path);
  try {
    const { bavail, blocks, bsize } = statfsSync(path);
    return blocks > 0 ? bavail * bsize : Infinity;
  } catch {
    return Infinity;
  }
}

const resultBytesIn = (folder: string): number =>
  sum(
    OUTPUT_FILES.map((name) => join(folder, name)).map((path) =>
      existsSync(path) ? statSync(path).size : 0,
    ),
  );

/** Refuses runs that cannot fit. What their folders hold already is either gone on with or replaced. */
export function checkRoom(
  out: string,
  runs: readonly { plan: Plan; folder: string }[],
  free = freeBytesAt(out),
): void {
  const needed = sum(runs.map(({ plan, folder }) => plan.cost.diskBytes - resultBytesIn(folder)));
  const largest = greatest(runs, ({ plan }) => plan.cost.diskBytes)?.plan;
  if (!largest || needed <= free) return;
  const finding = `the results need about ${formatBytes(needed)}, and the disk of ${out} has ${formatBytes(free)} free.`;
  const { time } = largest.case;
  // All but the tables is in memory too, so a folder larger than that is mostly tables.
  if (time && largest.cost.diskBytes > largest.cost.bytes) {
    const interval = (2 * time.outputEvery * needed) / free;
    if (interval < time.end)
      throw new InputError(
        'time.outputEvery',
        `${finding} Make it ${formatNumber(interval, 1)} or more, or name another disk with --out.`,
      );
  }
  throw new InputError('--out', `${finding} Free some space, or name a folder on another disk.`);
}
