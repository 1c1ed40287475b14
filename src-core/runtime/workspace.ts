import type { Engine } from './engines/engine';
import type { Arena } from './threads/arena';

/** The arithmetic and the memory with which one thread of a run works. */
export interface Workspace {
  engine: Engine;
  arena: Arena;
}
