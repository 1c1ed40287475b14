import type { MathNode } from 'mathjs';
import * as math from 'mathjs/number';

/** mathjs's parser alone: without its function library it starts quickly and can evaluate nothing. */
let parser: ((text: string) => MathNode) | undefined;

export function parseFormula(text: string): MathNode {
  parser ??= math.create({ parseDependencies: math.parseDependencies }).parse;
  return parser(text);
}
