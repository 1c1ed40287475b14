/** Every boundary, a line each. */
export { inflow } from './inflow';
export { symmetry } from './symmetry';
export { vacuum } from './vacuum';
export { wall } from './wall';
