const DEPTH = 200;

/** Edits of one thing that follow each other within this time undo as one. */
const MERGE_MILLISECONDS = 1500;

/** Undo and redo over values that are never changed in place. */
export class History<Value> {
  private past: Value[] = [];
  private future: Value[] = [];
  private last?: { topic?: string; time: number };

  constructor(public present: Value) {}

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  get all(): Value[] {
    return [...this.past, this.present, ...this.future];
  }

  edit(next: Value, topic?: string): void {
    const time = Date.now();
    const merges =
      topic !== undefined && topic === this.last?.topic && time - this.last.time < MERGE_MILLISECONDS;
    if (!merges) this.past = [...this.past, this.present].slice(-DEPTH);
    this.present = next;
    this.future = [];
    this.last = { topic, time };
  }

  /** A change that undo leaves in place. */
  amend(change: (value: Value) => Value): void {
    this.past = this.past.map(change);
    this.present = change(this.present);
    this.future = this.future.map(change);
    this.last = undefined;
  }

  private move(from: Value[], to: Value[]): void {
    if (from.length === 0) return;
    to.push(this.present);
    this.present = from.pop() as Value;
    this.last = undefined;
  }

  undo(): void {
    this.move(this.past, this.future);
  }

  redo(): void {
    this.move(this.future, this.past);
  }
}
