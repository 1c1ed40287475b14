/** Slurm's commands. Each is started directly, never through a shell. */
import { spawnSync } from 'node:child_process';
import { InputError, quote } from '../../src-core/base/errors';
import { codeOf } from '../files/errors';

function ask(command: string, ...operands: string[]): string {
  const { error, status, stdout, stderr } = spawnSync(command, operands, {
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  if (codeOf(error) === 'ENOENT')
    throw new InputError(
      '--slurm',
      `${command} was not found. Run this on a cluster's login node, or leave --slurm out.`,
    );
  if (status !== 0) throw new Error(`${command} failed: ${(stderr || error?.message || '').trim()}`);
  return stdout;
}

export interface Cluster {
  /** Of the largest node in the partition. */
  cores: number;
  /** Unknown where the cluster does not account for memory. */
  megabytes?: number;
  minutes: number;
  arrayLimit: number;
}

/** Slurm's [days-]hours:minutes:seconds or minutes:seconds; anything else means no limit. */
function minutesOf(text: string): number {
  const parts = /^(?:(\d+)-)?(?:(\d+):)?(\d+):\d+$/.exec(text);
  return parts ? 1440 * Number(parts[1] ?? 0) + 60 * Number(parts[2] ?? 0) + Number(parts[3]) : Infinity;
}

export function describeCluster(partition?: string): Cluster {
  const all = ask('sinfo', '--noheader', '--exact', '--format=%P %c %m %l')
    .trim()
    .split('\n')
    .map((line) => line.split(' '));
  const named = all.filter(([name]) =>
    partition === undefined ? name.endsWith('*') : partition.split(',').includes(name.replace(/\*$/, '')),
  );
  if (named.length === 0) {
    const known = [...new Set(all.map(([name]) => name.replace(/\*$/, '')))].join(', ');
    throw new InputError(
      '--partition',
      `${partition === undefined ? 'is required here' : `${quote(partition)} does not exist`}. The partitions are ${known}.`,
    );
  }
  const [cores, megabytes] = [1, 2].map((column) =>
    Math.max(...named.map((row) => parseInt(row[column]) || 1)),
  );
  const configuration = ask('scontrol', 'show', 'config');
  // MaxArraySize is one more than the highest index, and indices start at 0.
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /max_array_tasks=(\d+)/].map((pattern) =>
    Number(pattern.exec(configuration)?.[1] ?? Infinity),
  );
  return {
    cores,
    megabytes: megabytes > 1 ? megabytes : undefined,
    minutes: Math.max(...named.map((row) => minutesOf(row[3]))),
    arrayLimit: Math.min(...limits),
  };
}

export function submit(options: readonly string[], script: string): string {
  try {
    return ask('sbatch', '--parsable', ...options, script)
      .trim()
      .split(';')[0];
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(
          '--slurm',
          `${(error as Error).message}. Check --partition, --account and --time, then add --resume.`,
        );
  }
}

/** The state of each of the user's tasks that Slurm still has, by "job_index". */
export function queuedTasks(): Map<string, string> {
  const lines = ask('squeue', '--noheader', '--array', '--me', '--format=%F_%K %T')
    .split('\n')
    .filter(Boolean);
  return new Map(lines.map((line) => line.trim().split(' ') as [string, string]));
}
