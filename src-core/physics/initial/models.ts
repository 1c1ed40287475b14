/** Every initial condition, a line each. */
export { bkw } from './bkw';
export { disc } from './disc';
export { expression } from './expression';
export { file } from './file';
export { maxwellians } from './maxwellians';
export { piecewise } from './piecewise';
export { shock } from './shock';
