import type { ConditionalNode, ConstantNode, FunctionNode, MathNode, OperatorNode } from 'mathjs';
import type { ParenthesisNode, RelationalNode, SymbolNode } from 'mathjs';
import { InputError, messageOf, quote } from './errors';
import { parseFormula } from './formula-parser';
import { LIMITS } from './limits';
import { didYouMean, listOf } from './spelling';

/** A compiled formula. It takes the values of its variables in the order in which they were named. */
export type Formula = (variables: ArrayLike<number>) => number;

const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['e', Math.E],
]);

export const CONSTANT_NAMES = [...CONSTANTS.keys()];

const UNARY_NAMES = 'exp log log10 sqrt abs sign sin cos tan asin acos atan sinh cosh tanh floor ceil';

const FUNCTIONS = new Map<string, (...values: number[]) => number>([
  ...UNARY_NAMES.split(' ').map((name) => [name, Math[name as 'exp']] as const),
  ['ln', Math.log],
  ['min', Math.min],
  ['max', Math.max],
  ['pow', Math.pow],
  ['atan2', Math.atan2],
]);

const BINARY: Record<string, (left: Formula, right: Formula) => Formula> = {
  add: (left, right) => (at) => left(at) + right(at),
  subtract: (left, right) => (at) => left(at) - right(at),
  multiply: (left, right) => (at) => left(at) * right(at),
  divide: (left, right) => (at) => left(at) / right(at),
  pow: (left, right) => (at) => left(at) ** right(at),
  smaller: (left, right) => (at) => Number(left(at) < right(at)),
  smallerEq: (left, right) => (at) => Number(left(at) <= right(at)),
  larger: (left, right) => (at) => Number(left(at) > right(at)),
  largerEq: (left, right) => (at) => Number(left(at) >= right(at)),
  and: (left, right) => (at) => Number(left(at) !== 0 && right(at) !== 0),
  or: (left, right) => (at) => Number(left(at) !== 0 || right(at) !== 0),
};

function fail(message: string): never {
  throw new InputError('', message);
}

/** The names and the further functions that a formula may use. */
export interface Vocabulary {
  symbol(name: string): Formula | undefined;
  /** For a name that is neither its own nor a constant. */
  unknown(name: string): Formula;
  call?(name: string, operands: Formula[]): Formula | undefined;
  functions?: readonly string[];
}

function unknownWord(text: string, kind: string, name: string, known: string[]): never {
  const position = [...text.matchAll(/[\p{L}_][\p{L}\d_]*/gu)].find(([word]) => word === name)?.index;
  const place = position === undefined ? '' : ` at character ${position + 1}`;
  return fail(
    `unknown ${kind} ${quote(name)}${place}.${didYouMean(name, known)} The ${kind}s are ${listOf(known, 'and')}.`,
  );
}

class Compiler {
  constructor(
    private readonly text: string,
    private readonly vocabulary: Vocabulary,
  ) {}

  private known(name: string): Formula | undefined {
    const value = CONSTANTS.get(name.toLowerCase());
    return this.vocabulary.symbol(name) ?? (value === undefined ? undefined : (): number => value);
  }

  private symbol(name: string): Formula {
    return this.known(name) ?? this.vocabulary.unknown(name);
  }

  private call({ fn: { name }, args }: FunctionNode): Formula {
    const operands = args.map((operand) => this.compile(operand));
    const [first, second] = operands;
    const own = this.vocabulary.call?.(name, operands);
    if (own) return own;
    // "pi (x + 1)" parses as a call.
    const factor =
      operands.length === 1 && typeof name === 'string' && !FUNCTIONS.has(name) && this.known(name);
    if (factor) return BINARY.multiply(factor, first);
    const names = [...new Set([...FUNCTIONS.keys(), ...(this.vocabulary.functions ?? [])])];
    const work = FUNCTIONS.get(name) ?? unknownWord(this.text, 'function', String(name), names);
    if (operands.length !== work.length) {
      fail(
        `${name}() takes ${work.length === 1 ? 'one value' : 'two values'}; decimals take a point, not a comma.`,
      );
    }
    return work.length === 1 ? (at): number => work(first(at)) : (at): number => work(first(at), second(at));
  }

  private operator(name: string, operands: Formula[]): Formula | undefined {
    const [first, second] = operands;
    if (name === 'unaryPlus') return first;
    if (name === 'unaryMinus') return (at) => -first(at);
    return Object.hasOwn(BINARY, name) ? BINARY[name](first, second) : undefined;
  }

  private translate(node: MathNode): Formula | undefined {
    switch (node.type) {
      case 'ConstantNode': {
        const { value } = node as ConstantNode;
        return typeof value === 'number' ? (): number => value : undefined;
      }
      case 'SymbolNode':
        return this.symbol((node as SymbolNode).name);
      case 'ParenthesisNode':
        return this.compile((node as ParenthesisNode).content);
      case 'FunctionNode':
        return this.call(node as FunctionNode);
      case 'OperatorNode': {
        const { fn, args } = node as OperatorNode;
        return this.operator(
          fn,
          args.map((operand) => this.compile(operand)),
        );
      }
      case 'RelationalNode': {
        const { conditionals, params } = node as RelationalNode;
        const terms = params.map((operand) => this.compile(operand));
        const links = conditionals.flatMap(
          (name, index) => this.operator(name, terms.slice(index, index + 2)) ?? [],
        );
        return links.length === conditionals.length ? links.reduce(BINARY.and) : undefined;
      }
      case 'ConditionalNode': {
        const { condition, trueExpr, falseExpr } = node as ConditionalNode;
        const [test, yes, no] = [condition, trueExpr, falseExpr].map((operand) => this.compile(operand));
        return (at) => (test(at) !== 0 ? yes(at) : no(at));
      }
      default:
        return undefined;
    }
  }

  compile(node: MathNode): Formula {
    return (
      this.translate(node) ??
      fail(`${quote(node.toString())} is not arithmetic. Use numbers, + - * / ^, comparisons and functions.`)
    );
  }
}

/** In the spelling that the parser reads. */
export const plainFormula = (text: string): string =>
  text.replaceAll('π', ' pi ').replaceAll('−', '-').replaceAll('**', ' ^').replace(/\s/g, ' ');

/**
 * Parses with mathjs and turns the tree into closures, so that nothing but arithmetic can ever run. Messages quote
 * `typed`.
 */
export function compileWith(
  text: string,
  vocabulary: Vocabulary,
  typed = text,
): { formula: Formula; tree: MathNode } {
  if (text.length > LIMITS.formulaLength)
    fail(`a formula can have at most ${LIMITS.formulaLength} characters.`);
  if (text.trim() === '') fail('the formula is empty.');
  try {
    const tree = parseFormula(plainFormula(text));
    return { formula: new Compiler(text, vocabulary).compile(tree), tree };
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (error instanceof RangeError) fail('the formula is nested too deeply.');
    return fail(
      `cannot read ${quote(typed)}: ${messageOf(error).replace(/\(char (\d+)\)/, 'at character $1')}.`,
    );
  }
}

export function compileFormula(
  text: string,
  variables: readonly string[] = [],
): { evaluate: Formula; used: ReadonlySet<string> } {
  const used = new Set<string>();
  const { formula } = compileWith(text, {
    symbol(name) {
      const index = variables.indexOf(name);
      if (index >= 0) used.add(name);
      return index < 0 ? undefined : (at): number => at[index];
    },
    unknown: (name) => unknownWord(text, 'name', name, [...variables, ...CONSTANT_NAMES]),
  });
  return { evaluate: formula, used };
}
