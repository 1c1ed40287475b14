const controller = new AbortController();

export const interruption = controller.signal;

/** Turns the first Ctrl-C or SIGTERM into a request to stop in good order. A second Ctrl-C ends the process. */
export function watchForInterruption(): void {
  const interrupt = (): void => controller.abort();
  process.once('SIGINT', interrupt);
  process.on('SIGTERM', interrupt);
}

/** Lets pending signals arrive first. */
export async function wasInterrupted(): Promise<boolean> {
  await new Promise(setImmediate);
  return interruption.aborted;
}
