/** One fault in what a user gave us. `key` is the case key, flag or file to look at. */
export interface Fault {
  key: string;
  message: string;
}

export const describeFault = ({ key, message }: Fault): string => (key ? `${key}: ${message}` : message);

/** Bad input. The command line answers it with exit status 2, and the form shows it beside the field. */
export class InputError extends Error {
  readonly problems: Fault[];

  constructor(problems: Fault[]);
  constructor(key: string, message: string);
  constructor(first: Fault[] | string, message = '') {
    const problems = typeof first === 'string' ? [{ key: first, message }] : first;
    super(problems.map(describeFault).join('\n'));
    this.name = 'InputError';
    this.problems = problems;
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Runs `work`, and files any bad input that names no key under `key`. */
export function blaming<Value>(key: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((fault) => ({ ...fault, key: fault.key || key })));
  }
}

/** A user's value, short enough for a message. */
export function quote(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing');
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}

/** Runs `work`, and puts the name of a file or a folder in front of any bad input. */
export function within<Value>(place: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((fault) => ({ key: place, message: describeFault(fault) })));
  }
}
