/** A name may have dots, as a case key has, or be any text in double quotes. The parser sees a plain word for each. */
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|"([^"]*)"|([\p{L}_][\p{L}\d_]*(?:\.[\p{L}\d_]+)+)/giu;

export interface Spelled {
  text: string;
  /** The name that a word of `text` stands for. */
  nameOf(word: string): string;
}

export function spell(typed: string): Spelled {
  const names = new Map<string, string>();
  const text = typed.replace(TOKEN, (token, quoted?: string, dotted?: string) => {
    const name = quoted ?? dotted;
    if (name === undefined) return token;
    // Of the same length, so that a message counts characters as they were typed.
    const word = `_${names.size}`.padEnd(token.length, '_');
    names.set(word, name);
    return word;
  });
  return { text, nameOf: (word) => names.get(word) ?? word };
}

/** A name as it must be typed. */
export const typedName = (name: string): string =>
  /^[a-zα-ω_][\wα-ω]*(\.\w+)*$/i.test(name) &&
  !/^(and|or|not|xor|mod|to|in|true|false|null|undefined|nan|infinity)$/i.test(name)
    ? name
    : `"${name}"`;
