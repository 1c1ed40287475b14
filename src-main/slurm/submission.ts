import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { range, sum } from '../../src-core/base/arrays';
import { shellWord } from '../../src-core/case/assignments';
import type { Plan } from '../../src-core/case/plan';
import { caseFiles } from '../../src-core/results/result-files';
import { rangeOf } from '../../src-core/runtime/threads/team';
import { writeAtomically } from '../files/disk';
import { writing } from '../files/errors';
import { holdsResult } from '../files/result-writer';
import { builtFile } from '../installation';
import { submit, type Cluster } from './cluster';
import { slurmFolder, type Ledger } from './ledger';

export interface SlurmFlags {
  partition?: string;
  account?: string;
  time?: string;
  arrayLimit?: number;
}

/** The estimate is for a quiet desktop, and a node may be slower and shared. A task that runs out of time resumes. */
const SLOWNESS = 4;
const SPARE_MINUTES = 5;

/** Gives each piece its case, so that a task needs nothing outside the sweep's folder. */
export function preparePieces({ pieces }: Ledger, plans: readonly Plan[]): void {
  pieces.forEach(({ path }, index) => {
    if (holdsResult(path)) return;
    writing(path, () => mkdirSync(path, { recursive: true }));
    for (const [name, bytes] of caseFiles(plans[index].case, plans[index].file))
      writeAtomically(join(path, name), bytes);
  });
}

export function scriptOf(folder: string, submission: number): string {
  const command = [process.execPath, builtFile('cli.cjs'), 'task', folder, String(submission)]
    .map((word) => shellWord(word))
    .join(' ');
  // With exec, Slurm's signal reaches the solver, which then writes a checkpoint.
  return `#!/bin/sh\nexport ELECTRON_RUN_AS_NODE=1\nexec ${command} "$SLURM_ARRAY_TASK_ID"\n`;
}

/** Submits some pieces as one array, several to a task if they are more than an array may hold. Gives its id. */
export function submitPieces(
  ledger: Ledger,
  wanted: readonly number[],
  plans: readonly Plan[],
  cluster: Cluster,
  flags: SlurmFlags,
): string {
  const size = Math.min(wanted.length, cluster.arrayLimit || 1, flags.arrayLimit ?? Infinity);
  const tasks = range(size).map((rank) => wanted.slice(...rangeOf({ rank, size }, wanted.length)));
  const costs = wanted.map((piece) => plans[piece].cost);
  const seconds = Math.max(
    ...tasks.map((pieces) => sum(pieces.map((piece) => plans[piece].cost.mostSeconds))),
  );
  const megabytes =
    Math.ceil(
      (1.5 * Math.max(...costs.map(({ bytes, arenaBytes }) => Math.max(bytes, arenaBytes)))) / 2 ** 20,
    ) + 200;
  const folder = slurmFolder(ledger.study);
  const number = ledger.record.submissions.push({ tasks }) - 1;
  ledger.write();
  const script = join(folder, `submission-${number}.sh`);
  writeAtomically(script, scriptOf(resolve(ledger.study.path), number));
  const options = {
    'job-name': 'boltzmann',
    array: `0-${size - 1}`,
    'cpus-per-task': Math.max(...costs.map(({ threads }) => threads)),
    mem: cluster.megabytes && `${Math.min(cluster.megabytes, megabytes)}M`,
    time: flags.time ?? Math.min(cluster.minutes, Math.ceil((SLOWNESS * seconds) / 60) + SPARE_MINUTES),
    partition: flags.partition,
    account: flags.account,
    // A % in this path starts a pattern, and a backslash turns patterns off.
    output: folder.includes('\\') ? '/dev/null' : `${folder.replaceAll('%', '%%')}/%A_%a.log`,
    'open-mode': 'append',
  };
  const given = Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : `--${name}=${value}`,
  );
  const jobId = (ledger.record.submissions[number].jobId = submit([...given, '--requeue'], script));
  ledger.write();
  return jobId;
}
