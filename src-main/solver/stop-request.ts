/** A run that has not stopped in good order by then is ended by force, so that every stop takes under two seconds. */
export const STOP_PATIENCE_MILLISECONDS = 1500;

/** Carries a signal to a run on another thread. */
export class StopRequest {
  /** Its one number becomes 1 when the run is to stop. */
  readonly flag = new Int32Array(new SharedArrayBuffer(4));
  private readonly patience = new AbortController();
  /** Aborts once the run has had its time to stop. */
  readonly overdue = this.patience.signal;
  private timer?: NodeJS.Timeout;

  private readonly ask = (): void => {
    Atomics.store(this.flag, 0, 1);
    this.timer = setTimeout(() => this.patience.abort(), STOP_PATIENCE_MILLISECONDS);
  };

  constructor(private readonly signal: AbortSignal) {
    if (signal.aborted) this.ask();
    else signal.addEventListener('abort', this.ask);
  }

  close(): void {
    clearTimeout(this.timer);
    this.signal.removeEventListener('abort', this.ask);
  }
}
