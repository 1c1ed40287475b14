/** Messages name keys, as a case file needs. The window puts them into the words of its form. */
import { describeFault, InputError, messageOf, type Fault } from '../base/errors';
import type { Draft } from '../base/paths';
import { capitalised, quoteLabel } from '../case/wording';
import { nameOfResult } from './outcome-text';

/** Advice on how to write a file, and what it is in the form. */
const PHRASES: [RegExp, string][] = [
  [/([Rr])eplace time by (?:steady|"steady": true)/g, '$1un it for the steady state'],
  [/give time(?: instead of steady)?\./g, 'solve it in time.'],
  [/; on the command line, --set time=null/g, ''],
  [/\bwith steady\b/g, 'for the steady state'],
  [/([Ss])et units to "si"/g, '$1et “Units” to SI'],
  [/([Ss])et units to "scaled"/g, '$1et “Units” to Scaled'],
  [/\b([Ss]et|[Rr]aise|[Ll]ower|[Rr]emove) accuracy\b/g, '$1 “Accuracy”'],
  [/remove gas\.mixture/g, 'set “Made of” to One species'],
  [/\bnumberDensity\b/g, 'number density'],
  [/\bto imex\b/g, 'to IMEX'],
  [/a formula in quotes/g, 'a formula'],
];

const RESULT = /(?<=The error of )[a-z]+(?:_[a-z\d]+)+/g;
/** What stands in straight quotes is the user's own text, and stays. */
const QUOTED_OR_KEY =
  /"(?:[^"\\]|\\.)*"|\b(?:velocity|gas|time|space|method|initial|steady)(?:\.\w+|\[\d+\])+/g;

export function inFormWords(draft: Draft, message: string): string {
  return PHRASES.reduce((text, [pattern, words]) => text.replace(pattern, words), message)
    .replace(QUOTED_OR_KEY, (key) => (key.startsWith('"') ? key : (quoteLabel(draft, key) ?? key)))
    .replace(RESULT, (name) => `“${nameOfResult(name)}”`);
}

/** A fault away from its field, which it therefore names. */
export function faultInFormWords(draft: Draft, { key, message }: Fault): string {
  const words = inFormWords(draft, message);
  return key ? `${quoteLabel(draft, key) ?? key}: ${words}` : capitalised(words);
}

/** Any error, for a place that does not know the case. Only the faults of a case's keys are reworded. */
export function errorInFormWords(error: unknown): string {
  if (!(error instanceof InputError)) return messageOf(error);
  return error.problems
    .map((fault) => (quoteLabel({}, fault.key) ? faultInFormWords({}, fault) : describeFault(fault)))
    .join('\n');
}
