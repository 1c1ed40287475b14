import { InputError, messageOf } from '../../src-core/base/errors';
import { REQUESTS, type Handlers, type Reply, type RequestName } from './api';

/** The one door to the workbench. It checks each request, and never lets a stack trace out. */
export async function answer(handlers: Handlers, name: unknown, request: unknown): Promise<Reply> {
  try {
    if (typeof name !== 'string' || !Object.hasOwn(REQUESTS, name))
      throw new Error('There is no such request.');
    const parsed = REQUESTS[name as RequestName].safeParse(request);
    if (!parsed.success) {
      const [{ path, message }] = parsed.error.issues;
      throw new InputError(path.join('.'), message);
    }
    return { value: await (handlers[name as RequestName] as (request: unknown) => unknown)(parsed.data) };
  } catch (error) {
    return {
      problems: error instanceof InputError ? error.problems : [{ key: '', message: messageOf(error) }],
    };
  }
}
