/** Something that a dialog asks the user, while the code that asked waits. */
export class Question<Subject, Answer> {
  subject: Subject | undefined = $state.raw();
  private settle?: (answer: Answer | undefined) => void;

  /** Gives nothing if the dialog is closed, or another takes its place. */
  ask(subject: Subject): Promise<Answer | undefined> {
    this.answer();
    this.subject = subject;
    return new Promise((resolve) => (this.settle = resolve));
  }

  answer(answer?: Answer): void {
    this.settle?.(answer);
    this.subject = this.settle = undefined;
  }
}
