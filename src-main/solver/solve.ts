import { Arena, createArenaMemory, recycleArenaMemory } from '../../src-core/parallel/arena';
import { TEAM_STATE_BYTES, TeamDisbanded, ThreadTeam } from '../../src-core/parallel/team';
import type { Plan } from '../../src-core/plan/plan';
import { leadRun, type Outcome, type RunListener } from '../../src-core/stepping/solve';
import { createEngine, wasmModule } from './engines';
import { ThreadPool } from './thread-pool';
import type { Checkpoint } from '../../src-core/formats/checkpoint';

const pool = new ThreadPool();

/** The arena of the last run. Shared memory is collected too late to let each run of a sweep have its own. */
let previous: Arena | undefined;

/** Does ahead of time what would delay the first run. */
export function warmUp(threads: number): void {
  pool.reserve(threads - 1);
  wasmModule();
}

/** Runs a plan in this process, with the calling thread as the leader. One run may be under way at a time. */
export async function solve(plan: Plan, listener: RunListener, from?: Checkpoint): Promise<Outcome> {
  const { threads, arenaBytes, tableBytes } = plan.cost;
  const shelf = {
    bytes: tableBytes,
    label: previous?.shelf.bytes === tableBytes ? previous.shelf.label : undefined,
  };
  const memory = previous ? recycleArenaMemory(previous, arenaBytes, shelf) : createArenaMemory(arenaBytes);
  const teamState = new SharedArrayBuffer(TEAM_STATE_BYTES);
  const team = new ThreadTeam(teamState, 0, threads);
  const arena = (previous = new Arena(memory, team, { ...shelf }));
  try {
    await pool.assign({ plan, memory, shelf, teamState, module: wasmModule() });
    return await leadRun(plan, createEngine(plan, arena), arena, listener, from);
  } catch (error) {
    if (!(error instanceof TeamDisbanded)) throw error;
    throw new Error(`A solver thread stopped: ${await pool.release()}`, { cause: error });
  } finally {
    team.disband();
    await pool.release();
  }
}
