import { sum } from '../../base/arrays';
import { messageOf } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import type { Plan } from '../../case/plan';
import { readCheckpoint, writeCheckpoint } from '../../results/checkpoint';
import type { Origin, Outcome, RunListener } from '../../results/solve';
import { computeSpectrum, type SpectrumRequest } from '../../results/spectrum';
import { OutputBatcher } from './output-batch';
import type { SolverReport, SolverRequest } from './protocol';

export type Solve = (plan: Plan, listener: RunListener, from?: Origin) => Promise<Outcome>;

const REPORT_MILLISECONDS = 70;

/** The solver's end of the protocol: one run at a time, reported in batches. */
export class SolverService {
  private wish: 'resume' | 'pause' | 'stop' = 'resume';
  private wake?: () => void;

  constructor(
    private readonly solve: Solve,
    private readonly report: (report: SolverReport) => void,
    /** Lets waiting requests arrive. */
    private readonly listen: () => Promise<unknown>,
  ) {}

  handle(request: SolverRequest): void {
    if (request.kind === 'spectrum') return this.answer(request.request);
    this.wish = request.kind === 'start' ? 'resume' : request.kind;
    this.wake?.();
    if (request.kind === 'start') void this.run(request);
  }

  private answer(request: SpectrumRequest): void {
    try {
      this.report({ kind: 'spectrum', spectrum: computeSpectrum(request) });
    } catch (error) {
      this.report({ kind: 'error', message: messageOf(error) });
    }
  }

  private async run({
    plan,
    checkpoint: stored,
    neighbour,
  }: SolverRequest & { kind: 'start' }): Promise<void> {
    let batcher = new OutputBatcher(plan);
    let reported = -Infinity;
    try {
      const outcome = await this.solve(
        plan,
        {
          begin: (layout) => {
            batcher = new OutputBatcher(layout.plan);
            this.report({ kind: 'begun', layout });
          },
          output: (output) => batcher.add(output),
          checkpoint: (checkpoint) => {
            if (sum(checkpoint.state.map(({ byteLength }) => byteLength)) > LIMITS.windowCheckpointBytes)
              return;
            this.report({ kind: 'results', batch: batcher.take() });
            this.report({ kind: 'checkpoint', bytes: writeCheckpoint(checkpoint) });
          },
          proceed: async (progress) => {
            if (performance.now() - reported > REPORT_MILLISECONDS) {
              this.report({ kind: 'results', batch: batcher.take(), progress });
              reported = performance.now();
            }
            await this.listen();
            while (this.wish === 'pause') await new Promise<void>((resolve) => (this.wake = resolve));
            return this.wish !== 'stop';
          },
        },
        { checkpoint: stored && readCheckpoint(stored), neighbour: neighbour && readCheckpoint(neighbour) },
      );
      batcher.finish(outcome);
      this.report({ kind: 'results', batch: batcher.take() });
      this.report({ kind: 'finished', outcome });
    } catch (error) {
      this.report({ kind: 'error', message: messageOf(error) });
    }
  }
}
