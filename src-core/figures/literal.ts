/** A user's name for something, as a label in which it stays text. */
export const literal = (name: string): string => name.replaceAll('$', '\\$');

/** The same, inside TeX. */
export const literalTex = (name: string): string => `\\text{${name.replace(/[\\{}$]/g, ' ')}}`;

/** A rounded number inside TeX. */
export const texNumber = (formatted: string): string =>
  formatted
    .replace('±', '\\pm')
    .replace(/e\+?(-?\d+)/g, '\\times 10^{$1}')
    .replace(/(?<![\d.])1\\times /g, '');
