import type { FunctionNode, MathNode, SymbolNode } from 'mathjs';
import { plainFormula } from './formula';
import { parseFormula } from './formula-parser';

/** A product without a sign binds in its own way, so every sign is written. */
const write = (node: MathNode): string => node.toString({ implicit: 'show', parenthesis: 'auto' });

/** A valid formula, with x / divisors.x in place of each x. */
export function withVariablesDivided(text: string, divisors: Record<string, number>): string {
  const replace = (node: MathNode): MathNode => {
    if (node.type !== 'SymbolNode' && node.type !== 'FunctionNode') return node;
    const { name } = node as SymbolNode;
    if (!Object.hasOwn(divisors, name)) return node;
    // "x (1 + y)" parses as a call.
    const factors = ((node as FunctionNode).args ?? []).map(
      (factor) => `(${write(factor.transform(replace))})`,
    );
    return parseFormula([`(${name} / ${divisors[name]})`, ...factors].join(' * '));
  };
  return write(parseFormula(plainFormula(text)).transform(replace));
}
