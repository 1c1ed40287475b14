import { errorInFormWords } from '../../src-core/results/form-words';

export interface Notice {
  text: string;
  error: boolean;
  action?: [label: string, work: () => void];
}

/** Short messages at the foot of the window. An error stays until it is dismissed. */
class Notices {
  list: Notice[] = $state.raw([]);

  /** Shows a message until it is dismissed. */
  keep(text: string, error = false, action?: Notice['action']): Notice {
    const notice = { text, error, action };
    this.list = [...this.list.filter((other) => other.text !== text), notice].slice(-4);
    return notice;
  }

  show(text: string, error = false): void {
    const notice = this.keep(text, error);
    if (!error) setTimeout(() => this.dismiss(notice), 5000);
  }

  /** Stays long enough to reach its button. */
  offer(text: string, action?: Notice['action']): Notice {
    const notice = this.keep(text, false, action);
    setTimeout(() => this.dismiss(notice), 10000);
    return notice;
  }

  dismiss(notice: Notice): void {
    this.list = this.list.filter((other) => other !== notice);
  }
}

export const notices = new Notices();

/** Does what the user asked for, and says so if it fails. */
export function attempt(work: () => unknown): void {
  (async (): Promise<unknown> => work())().catch((error: unknown) =>
    notices.show(errorInFormWords(error), true),
  );
}
