/** The entry point of a solver thread. */
import { parentPort } from 'node:worker_threads';
import { Arena } from '../../src-core/parallel/arena';
import { TeamDisbanded, ThreadTeam } from '../../src-core/parallel/team';
import { messageOf } from '../../src-core/problems';
import { followRun } from '../../src-core/stepping/solve';
import { createEngine } from './engines';
import type { Assignment, ThreadReport } from './thread-pool';

const report = (message: ThreadReport): void => parentPort?.postMessage(message);

parentPort?.on('message', ({ plan, memory, shelf, teamState, module, rank }: Assignment) => {
  const team = new ThreadTeam(teamState, rank, plan.cost.threads);
  report({ kind: 'joined' });
  try {
    const arena = new Arena(memory, team, shelf);
    followRun(plan, createEngine(plan, arena, module), arena);
  } catch (error) {
    team.disband();
    report({ kind: 'left', failure: error instanceof TeamDisbanded ? undefined : messageOf(error) });
  }
});
