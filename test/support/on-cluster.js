/** What a user does on a cluster's login node. It prints what the commands said, as JSON. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const { command, sweep, particles, cluster, batches, marker, steady } = JSON.parse(process.argv[2]);
const run = (program, ...operands) => spawnSync(program, operands, { encoding: 'utf8' });
const boltzmann = (...operands) => run(process.execPath, command, ...operands);
const submit = (...flags) => boltzmann(...sweep, '--slurm', '--out', cluster, ...flags).stderr;

const refused = submit('--partition', 'absent');
const checkpoint = join(cluster, 'point-0001', 'checkpoint.bin');
process.env.HOLD_TASK = JSON.stringify({ checkpoint, marker });
process.env.NODE_OPTIONS = `--import=${new URL('hold-task.js', import.meta.url)}`;
const submitted = submit('--no-wait', '--partition', 'debug', '--account', 'physics', '--time', '7');
delete process.env.NODE_OPTIONS;
const jobId = /as job (\d+)/.exec(submitted)?.[1];
if (!jobId) throw new Error(submitted);
const job = run('squeue', '--noheader', '--format=%P %a %l').stdout;
const isQueued = () => run('squeue', '--noheader').stdout !== '';
while (!existsSync(marker) && isQueued()) await sleep(50);
run('scancel', `${jobId}_0`);
while (isQueued()) await sleep(200);
const status = boltzmann('status', cluster).stdout;
const resumed = submit('--resume');
boltzmann('sweep', ...particles, '--slurm', '--batches', '3', '--array-limit', '2', '--out', batches);
boltzmann(...steady, '--slurm', '--array-limit', '1');
console.log(JSON.stringify({ refused, job, status, resumed }));
