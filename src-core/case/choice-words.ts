/** A fault names a choice as a case file does. Below its list, it takes the list's words. */
import type { Field } from '../base/schema/fields';

const REFUSAL_OR_REMEDY = /^[\w-]+(?= cannot )|(?<=Choose )[\w-]+(?:(?:,| or) [\w-]+)*/g;

export function withChoiceLabels(field: Field, message: string): string {
  if (field.kind !== 'choice') return message;
  const labelled = (word: string): string => {
    const label = field.choices.find(([name]) => name === word)?.[1];
    return label ? `“${label}”` : word;
  };
  return message.replace(REFUSAL_OR_REMEDY, (words) => words.replace(/[\w-]+/g, labelled));
}
