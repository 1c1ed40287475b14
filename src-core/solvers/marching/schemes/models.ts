/** Every time scheme, a line each. */
export { imex } from './imex';
export { multirate } from './multirate';
export { rk2 } from './rk2';
export { rk3 } from './rk3';
export { rk4 } from './rk4';
