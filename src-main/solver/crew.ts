import { finerPlan } from '../../src-core/case/finer-plan';
import type { Plan } from '../../src-core/case/plan';
import { leadRun, type Origin, type Outcome, type RunListener } from '../../src-core/results/solve';
import { Arena, createArenaMemory, recycleArenaMemory } from '../../src-core/runtime/threads/arena';
import { TEAM_STATE_BYTES, TeamDisbanded, ThreadTeam } from '../../src-core/runtime/threads/team';
import { createEngine, wasmModule } from './engines';
import { thisMachine } from './machine';
import { ThreadPool } from './thread-pool';

/** The threads and the memory of one run at a time. Both last from run to run. */
class Crew {
  readonly pool = new ThreadPool();
  /** Shared memory is collected too late to let each run of a sweep have its own. */
  private previous?: Arena;

  async run(plan: Plan, listener: RunListener, from?: Origin): Promise<Outcome> {
    const { pool, previous } = this;
    const { threads, arenaBytes, tableBytes } = plan.cost;
    const tableCache = {
      bytes: tableBytes,
      label: previous?.tableCache.bytes === tableBytes ? previous.tableCache.label : undefined,
    };
    const memory = previous
      ? recycleArenaMemory(previous, arenaBytes, tableCache)
      : createArenaMemory(arenaBytes);
    const teamState = new SharedArrayBuffer(TEAM_STATE_BYTES);
    const team = new ThreadTeam(teamState, 0, threads);
    const arena = (this.previous = new Arena(memory, team, { ...tableCache }));
    try {
      await pool.assign({ plan, memory, tableCache, teamState, module: wasmModule() });
      return await leadRun(plan, { engine: createEngine(plan, arena), arena }, listener, from);
    } catch (error) {
      if (!(error instanceof TeamDisbanded)) throw error;
      throw new Error(`A solver thread stopped: ${await pool.release()}`, { cause: error });
    } finally {
      team.disband();
      await pool.release();
    }
  }
}

const idle = [new Crew()];

/** Does ahead of time what would delay the first run. */
export function warmUp(threads: number): void {
  idle.at(-1)?.pool.reserve(threads - 1);
  wasmModule();
}

/** Runs a plan with the calling thread as the leader, and then finer ones until its accuracy is met. Runs that overlap get separate threads and memory. */
export async function runPlan(plan: Plan, listener: RunListener, from?: Origin): Promise<Outcome> {
  const crew = idle.pop() ?? new Crew();
  try {
    let [current, outcome] = [plan, await crew.run(plan, listener, from)];
    for (let earlierExcess: number | undefined; ;) {
      const finer = outcome.shortfall && finerPlan(current, outcome.shortfall, thisMachine(), earlierExcess);
      if (!finer) return outcome;
      earlierExcess = outcome.shortfall?.excess;
      const spent = outcome.summary.seconds;
      [current, outcome] = [finer, await crew.run(finer, listener)];
      outcome.summary.seconds += spent;
    }
  } finally {
    idle.push(crew);
  }
}
