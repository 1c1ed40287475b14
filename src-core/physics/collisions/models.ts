/** Every collision model, a line each. */
export { bgk } from './bgk';
export { classical } from './classical';
export { esBgk } from './es-bgk';
export { fast } from './fast';
export { monteCarlo } from './monte-carlo';
export { shakhov } from './shakhov';
