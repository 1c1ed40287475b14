import { distance } from 'fastest-levenshtein';

const lettersOf = (word: string): string => word.toLowerCase().replace(/[\s_-]/g, '');

/** The slips that turn one word into another. A swap of two neighbours counts as one. */
function slipsBetween(typed: string, meant: string): number {
  let least = distance(typed, meant);
  for (let at = 1; at < typed.length; at++) {
    const swapped = typed.slice(0, at - 1) + typed[at] + typed[at - 1] + typed.slice(at + 1);
    least = Math.min(least, 1 + distance(swapped, meant));
  }
  return least;
}

/** The words that need the fewest slips, of those that need few for their length. */
function fewestSlips(typed: string, words: readonly string[]): string[] {
  const slips = words.map((word) => slipsBetween(typed, word));
  const least = Math.min(...slips);
  const allowed = (word: string): number =>
    [3, 6, 12].filter((length) => Math.max(typed.length, word.length) >= length).length;
  return words.filter((word, index) => slips[index] === least && least <= allowed(word));
}

/** The one known word that was clearly meant: in other letter case, with a slip or two, or cut short. */
export function nearMiss(word: string, known: readonly string[]): string | undefined {
  const [typed, words] = [lettersOf(word.slice(0, 100)), known.map(lettersOf)];
  const longer = words.filter((each) => typed.length > 1 && each.startsWith(typed));
  const stems = longer.filter((stem) => longer.every((each) => each.startsWith(stem)));
  const meant = new Set(stems.length > 0 ? stems : fewestSlips(typed, words));
  return meant.size === 1 ? known[words.findIndex((each) => meant.has(each))] : undefined;
}

/** A question to add to a message, with its leading space, or nothing if no known word is near. */
export function didYouMean(word: string, known: readonly string[]): string {
  const meant = nearMiss(word, known);
  return meant === undefined ? '' : ` Did you mean "${meant}"?`;
}

export function listOf(items: readonly (string | number)[], conjunction = 'or'): string {
  return items.length < 2 ? items.join() : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}
