const frame = (): Promise<number> => new Promise(requestAnimationFrame);

/** Drawing may take about this share of the time, so that it does not take a core from the solver. */
const DUTY = 0.2;

/** Follows a value that changes quickly, as often as the machine can afford to draw it. */
export class Paced<Value> {
  value: Value;
  private wanted: Value;
  private resting = false;

  constructor(read: () => Value) {
    this.wanted = read();
    this.value = $state.raw(this.wanted);
    $effect(() => {
      this.wanted = read();
      if (!this.resting) void this.follow();
    });
  }

  private async follow(): Promise<void> {
    this.resting = true;
    await Promise.resolve();
    while (this.value !== this.wanted) {
      this.value = this.wanted;
      // The data are fetched and drawn within the next few frames; their lateness is the cost.
      const start = performance.now();
      for (let count = 0; count < 4; count++) await frame();
      const cost = performance.now() - start - 4 * 17;
      await new Promise((resolve) => setTimeout(resolve, Math.min(600, Math.max(30, cost / DUTY))));
    }
    this.resting = false;
  }
}
