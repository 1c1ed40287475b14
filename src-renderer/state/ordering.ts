import type { WorkbenchEvent } from '../../src-main/workbench/states';

/** Replies and events travel apart and can overtake each other. This keeps the older from undoing the newer. */
export function createOrdering(): (event: WorkbenchEvent) => WorkbenchEvent | undefined {
  let lastState = 0;
  const since = new Map<string, WorkbenchEvent & { kind: 'status' }>();
  return (event) => {
    if (event.kind === 'problem') return event;
    if (event.kind === 'status') {
      if (event.sequence < lastState) return undefined;
      since.set(event.runId, event);
      return event;
    }
    if (event.state.sequence < lastState) return undefined;
    lastState = event.state.sequence;
    const statuses = { ...event.state.statuses };
    for (const { runId, sequence, status } of since.values()) {
      if (sequence > lastState) statuses[runId] = status;
      else since.delete(runId);
    }
    return { kind: 'state', state: { ...event.state, statuses } };
  };
}
