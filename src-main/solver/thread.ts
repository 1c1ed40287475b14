/** The entry point of a solver thread. */
import { parentPort } from 'node:worker_threads';
import { messageOf } from '../../src-core/base/errors';
import { followRun } from '../../src-core/results/solve';
import { Arena } from '../../src-core/runtime/threads/arena';
import { TeamDisbanded, ThreadTeam } from '../../src-core/runtime/threads/team';
import { createEngine } from './engines';
import type { Assignment, ThreadReport } from './thread-pool';

const report = (message: ThreadReport): void => parentPort?.postMessage(message);

parentPort?.on('message', ({ plan, memory, tableCache, teamState, module, rank }: Assignment) => {
  const team = new ThreadTeam(teamState, rank, plan.cost.threads);
  report({ kind: 'joined' });
  try {
    const arena = new Arena(memory, team, tableCache);
    followRun(plan, { engine: createEngine(plan, arena, module), arena });
  } catch (error) {
    team.disband();
    report({ kind: 'left', failure: error instanceof TeamDisbanded ? undefined : messageOf(error) });
  }
});
