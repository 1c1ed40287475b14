/** Every boundary, a line each. */
export { inflow } from './inflow';
export { wall } from './wall';
