import type { Fault } from '../base/errors';

export type Rule = [broken: boolean, key: string, message: string];

export const faultsOf = (rules: Rule[]): Fault[] =>
  rules.filter(([broken]) => broken).map(([, key, message]) => ({ key, message }));
