const CHECKPOINT_SECONDS = 10;

/** The most that checkpoints may take of a run's time. */
const CHECKPOINT_DUTY = 0.02;

/** A function that does `save` when it is due: at a fixed interval, or else as often as the rules above allow. */
export function pacedSaving(save: () => void, seconds?: number): () => void {
  let due = performance.now() + 1000 * (seconds ?? CHECKPOINT_SECONDS);
  return () => {
    const start = performance.now();
    if (start < due) return;
    save();
    due =
      performance.now() +
      (seconds === undefined
        ? Math.max(1000 * CHECKPOINT_SECONDS, (performance.now() - start) / CHECKPOINT_DUTY)
        : 1000 * seconds);
  };
}
