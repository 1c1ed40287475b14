import type { Json } from '../../base/json';
import type { Changes, Draft } from '../../base/paths';
import { describeValue, digitsToTellApart, roundedText } from '../../case/value-text';
import { describeKey } from '../../case/wording';

/** One fraction keeps its index, or it would pass for them all. */
const lastWord = (key: string): string | undefined =>
  key
    .replace(/fractions\.(\d)$/, 'fractions[$1]')
    .split('.')
    .findLast((part) => !/^\d/.test(part));

/** Such as "pressure = 2.66 Pa", with no more digits than tell the points apart. Without `draft`, in the words of the keys. */
export function pointLabels(points: readonly Changes[], draft?: Draft): string[] {
  const digits = new Map(
    Object.keys(points[0]).map((key) => [key, digitsToTellApart(points.map((changes) => changes[key]))]),
  );
  const setting = ([key, value]: [string, Json]): string =>
    draft
      ? `${describeKey(draft, key).name} = ${describeValue(draft, key, value, digits.get(key))}`
      : `${lastWord(key)} = ${roundedText(value, digits.get(key))}`;
  return points.map(
    (changes) =>
      Object.entries(changes)
        .filter(([, value]) => value !== null)
        .map(setting)
        .join(', ') || 'defaults',
  );
}
