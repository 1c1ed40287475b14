/**
 * Loaded into a Slurm task through NODE_OPTIONS. It holds the first task of an array at its first checkpoint until the
 * task is cancelled, so that the cancellation finds it unfinished on any machine.
 */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (process.env.SLURM_ARRAY_TASK_ID === '0') {
  const { checkpoint, marker } = JSON.parse(process.env.HOLD_TASK);
  let milliseconds = 0;
  // With a second for each look at the clock, the checkpoint falls due after a few steps.
  performance.now = () => {
    // Slurm signals every process of a task, which ends the sleep.
    if (existsSync(checkpoint) && !existsSync(marker))
      spawnSync('sh', ['-c', 'touch "$0"; exec sleep 3600', marker]);
    return (milliseconds += 1000);
  };
}
