/** The entry point of the package. types.d.ts declares what it exports. */
export { InputError } from '../../src-core/base/errors';
export { collisionOperator } from './collision-operator';
export { example } from './input';
export { solve } from './solve';
