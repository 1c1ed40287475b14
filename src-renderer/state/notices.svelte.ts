import { messageOf } from '../../src-core/base/errors';

export interface Notice {
  text: string;
  error: boolean;
}

/** Short messages at the foot of the window. An error stays until it is dismissed. */
class Notices {
  list: Notice[] = $state.raw([]);

  /** Shows a message until it is dismissed. */
  keep(text: string, error = false): Notice {
    const notice = { text, error };
    this.list = [...this.list.filter((other) => other.text !== text), notice].slice(-4);
    return notice;
  }

  show(text: string, error = false): void {
    const notice = this.keep(text, error);
    if (!error) setTimeout(() => this.dismiss(notice), 5000);
  }

  dismiss(notice: Notice): void {
    this.list = this.list.filter((other) => other !== notice);
  }
}

export const notices = new Notices();

/** Does what the user asked for, and says so if it fails. */
export function attempt(work: () => unknown): void {
  (async (): Promise<unknown> => work())().catch((error: unknown) => notices.show(messageOf(error), true));
}
