import { closest } from 'fastest-levenshtein';

/** The known word that is nearest to a misspelt one, whatever its letter case. */
export function nearest(word: string, known: readonly string[]): string {
  const lowered = known.map((candidate) => candidate.toLowerCase());
  return known[lowered.indexOf(closest(word.slice(0, 100).toLowerCase(), lowered))];
}

export function listOf(items: readonly (string | number)[], conjunction = 'or'): string {
  return items.length < 2 ? items.join() : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}
