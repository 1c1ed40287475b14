import { InputError } from './errors';

/** What `work` gives, or else the bad input that it throws. */
export function orFault<Result>(work: () => Result): Result | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
