import type { Changes } from './paths';

export interface Warning {
  code: string;
  message: string;
  /** The key to change, and the changes that are expected to cure it. */
  key?: string;
  changes?: Changes;
}

/** What to do about a fault: the key to look at, a sentence, and the changes that a button can apply. */
export interface Remedy {
  key: string;
  text: string;
  changes?: Changes;
}

export const warn = (code: string, finding: string, { key, text, changes }: Remedy): Warning => ({
  code,
  message: `${finding} ${text}`,
  key,
  changes,
});

/** Whether it means that the run has no answer. */
export const isFatal = ({ code }: Warning): boolean =>
  ['breakdown', 'not-converged', 'no-steady-state'].includes(code);
