import { InputError, messageOf, type Fault } from '../../src-core/base/errors';

/**
 * The latest answer to a question that changes with the window's state. One request is under way at a time,
 * so a fast run or fast typing never builds a backlog. Create it while a component is set up.
 */
export class Fetched<Question, Answer> {
  /** The last good answer; it stays while a later question fails. */
  value: Answer | undefined = $state.raw();
  problems: Fault[] = $state.raw([]);
  private next?: { question: Question };
  private busy = false;

  constructor(
    question: () => Question,
    private readonly fetch: (question: Question) => Promise<Answer>,
  ) {
    $effect(() => {
      this.next = { question: question() };
      if (!this.busy) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.busy = true;
    // Leaves the effect, so that it does not come to depend on what `fetch` reads.
    await Promise.resolve();
    for (let next = this.next; next; next = this.next) {
      this.next = undefined;
      try {
        this.value = await this.fetch(next.question);
        this.problems = [];
      } catch (error) {
        this.problems =
          error instanceof InputError ? error.problems : [{ key: '', message: messageOf(error) }];
      }
    }
    this.busy = false;
  }
}
