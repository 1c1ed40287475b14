import { Arena, createArenaMemory } from '../../src-core/parallel/arena';
import { TEAM_STATE_BYTES, TeamDisbanded, ThreadTeam } from '../../src-core/parallel/team';
import type { Plan } from '../../src-core/plan/plan';
import { leadRun, type Outcome, type RunListener } from '../../src-core/stepping/solve';
import { createEngine, wasmModule } from './engines';
import { ThreadPool } from './thread-pool';

/** Runs a plan in this process, with the calling thread as the leader. */
export async function solve(plan: Plan, listener: RunListener): Promise<Outcome> {
  const { threads, arenaBytes } = plan.cost;
  const memory = createArenaMemory(arenaBytes);
  const teamState = new SharedArrayBuffer(TEAM_STATE_BYTES);
  const team = new ThreadTeam(teamState, 0, threads);
  const pool = new ThreadPool(threads - 1);
  try {
    await pool.assign({ plan, memory, teamState, module: wasmModule() });
    const arena = new Arena(memory, team);
    return await leadRun(plan, createEngine(plan.engine, arena), arena, listener);
  } catch (error) {
    if (!(error instanceof TeamDisbanded)) throw error;
    throw new Error(`A solver thread stopped: ${await pool.failure()}`, { cause: error });
  } finally {
    team.disband();
    await pool.close();
  }
}
