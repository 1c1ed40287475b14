import { version } from '../../package.json';

export const PRODUCT = 'Boltzmann Workbench';
export const VERSION: string = version;
