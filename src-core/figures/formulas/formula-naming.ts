/** The symbol and the unit of a formula, from those of its names. */
import type { ConstantNode, FunctionNode, MathNode, OperatorNode, ParenthesisNode, SymbolNode } from 'mathjs';
import { formatNumber } from '../../base/number-format';
import { findUnit } from '../../base/unit-table';
import { splitSpecies } from '../../case/species-names';
import { literalTex, texNumber } from '../literal';
import { combine, dimensionOf, PURE, unitOfDimension, type Dimension } from './dimensions';
import { texOf } from './names';
import type { Naming } from './scope';
import { functionNamed } from './whole-column';

/** How tightly a part holds together. */
const [SUM, QUOTIENT, PRODUCT, ATOM] = [0, 1, 2, 3];

interface Part {
  tex: string;
  binding: number;
  dimension: Dimension;
}

export interface Words {
  namingOf(word: string): Naming | undefined;
  /** The symbol of the unit that a word stands for, if it does. */
  unitNamed(word: string): string | undefined;
  abscissa?: Naming;
}

const held = ({ tex, binding }: Part, least: number): string => (binding >= least ? tex : `(${tex})`);

const bare = (node: MathNode): MathNode =>
  node.type === 'ParenthesisNode' ? bare((node as ParenthesisNode).content) : node;

function numberIn(given: MathNode): number {
  const node = bare(given);
  if (node.type !== 'OperatorNode') return Number((node as ConstantNode).value);
  const { fn, args } = node as OperatorNode;
  const [first, second] = args.map(numberIn);
  return { unaryMinus: -first, divide: first / second }[fn as string] ?? NaN;
}

function operatorPart({ fn, op, args }: OperatorNode, [left, right]: Part[]): Part {
  if (!right) return { ...left, tex: (op === '-' ? '-' : '') + held(left, QUOTIENT), binding: QUOTIENT };
  if (fn === 'multiply') {
    const second = held(right, right.tex.startsWith('-') ? ATOM : QUOTIENT);
    const first = left.tex.includes('/') ? held(left, PRODUCT) : held(left, QUOTIENT);
    const tex = `${first}${/^\d/.test(second) ? '\\times ' : ' '}${second}`;
    return {
      tex,
      binding: Math.max(QUOTIENT, Math.min(left.binding, right.binding, PRODUCT)),
      dimension: combine(left.dimension, right.dimension, 1),
    };
  }
  if (fn === 'divide')
    return {
      tex: `${held(left, left.tex.includes('/') ? ATOM : QUOTIENT)}/${held(right, ATOM)}`,
      binding: QUOTIENT,
      dimension: combine(left.dimension, right.dimension, -1),
    };
  if (fn === 'pow') {
    const isPure = left.dimension?.every((power) => power === 0);
    const base = left.tex.includes('^') ? `(${left.tex})` : held(left, ATOM);
    return {
      tex: `${base}^{${right.tex}}`,
      binding: ATOM,
      dimension: isPure ? PURE : combine(PURE, left.dimension, numberIn(args[1])),
    };
  }
  const isSum = fn === 'add' || fn === 'subtract';
  // A bare number in a sum takes the unit of the other term.
  const dimension = Number.isFinite(numberIn(args[0])) ? right.dimension : left.dimension;
  const sign = { '<=': '\\le', '>=': '\\ge', and: '\\land', or: '\\lor' }[op as string] ?? op;
  return {
    tex: `${left.tex} ${sign} ${held(right, fn === 'add' ? SUM : QUOTIENT)}`,
    binding: SUM,
    dimension: isSum ? dimension : PURE,
  };
}

function functionPart(name: string, parts: Part[], { abscissa = {} }: Words): Part {
  const [{ tex, dimension }] = parts;
  const atom = (text: string, own: Dimension): Part => ({ tex: text, binding: ATOM, dimension: own });
  const called = `\\mathrm{${name.replace(/\W|_/g, '')}}(${parts.map((part) => part.tex).join(', ')})`;
  const [, letter, rest] = /^(\\[a-z]+|[a-z])(_.*)?$/i.exec(parts[0].binding === ATOM ? tex : '') ?? [];
  const isLetter = letter && !rest && parts.length === 1;
  switch (name) {
    case 'sqrt':
      return atom(`\\sqrt{${tex}}`, combine(PURE, dimension, 0.5));
    case 'abs':
      return atom(`|${tex}|`, dimension);
    case 'mean':
      return atom(`\\langle ${tex}\\rangle`, dimension);
    case 'min':
    case 'max':
    case 'first':
    case 'last':
      return atom(
        isLetter ? `${tex}_\\mathrm{${{ first: '1', last: '2' }[name as string] ?? name}}` : called,
        dimension,
      );
    case 'scaled':
    case 'normalised':
      return atom(letter ? `\\hat{${letter}}${rest ?? ''}` : called, PURE);
    case 'centre':
      return atom(`${texOf(abscissa)}_\\mathrm{c}`, dimensionOf(abscissa.unit));
    case 'slope':
      return {
        tex: `\\mathrm{d}${held(parts[0], ATOM)}/\\mathrm{d}${texOf(abscissa)}`,
        binding: QUOTIENT,
        dimension: combine(dimension, dimensionOf(abscissa.unit), -1),
      };
    default:
      return atom(called, ['pow', 'floor', 'ceil'].includes(name) ? undefined : PURE);
  }
}

function symbolPart(word: string, words: Words, ambiguous: ReadonlySet<string>): Part {
  const [naming, unit] = [words.namingOf(word), words.unitNamed(word)];
  if (!naming)
    return { tex: word.toLowerCase() === 'pi' ? '\\pi ' : '\\mathrm{e}', binding: ATOM, dimension: PURE };
  const plain = unit ? literalTex(unit) : texOf(naming);
  const tex =
    ambiguous.has(plain) && naming.qualifier
      ? `${plain}^{${literalTex(naming.qualifier.split(' ')[0])}}`
      : plain;
  return {
    tex,
    binding: /^[^{]*\//.test(tex) || tex.includes(')/') ? QUOTIENT : ATOM,
    dimension: dimensionOf(naming.unit),
  };
}

export function namingOfFormula(tree: MathNode, words: Words): Naming {
  const leaves = tree.filter((node) => node.type === 'SymbolNode').map((node) => (node as SymbolNode).name);
  const symbols = [...new Set(leaves)].flatMap((word) => words.namingOf(word)?.symbol ?? []);
  const ambiguous = new Set(symbols.filter((symbol, index) => symbols.indexOf(symbol) < index));
  const converts = leaves.some((word) => words.unitNamed(word));
  // A formula of one species keeps its name.
  const marks = [
    ...new Set(leaves.flatMap((word) => (splitSpecies(word) ? [words.namingOf(word)?.qualifier] : []))),
  ];
  const partOf = (given: MathNode): Part => {
    const node = bare(given);
    if (node.type === 'SymbolNode') {
      const { name } = node as SymbolNode;
      const part = symbolPart(name, words, ambiguous);
      // Beside a unit, a table's column in mbar is a count of them.
      return converts && !part.dimension && findUnit(words.namingOf(name)?.unit ?? '')
        ? { ...part, dimension: PURE }
        : part;
    }
    if (node.type === 'OperatorNode')
      return operatorPart(node as OperatorNode, (node as OperatorNode).args.map(partOf));
    if (node.type === 'ConstantNode') {
      const tex = texNumber(formatNumber(numberIn(node), 6));
      // A number such as 300 or 1000 most likely stands for a quantity, or changes the unit.
      const isPure = numberIn(node) >= 0.1 && numberIn(node) <= 10;
      return { tex, binding: tex.includes('times') ? PRODUCT : ATOM, dimension: isPure ? PURE : undefined };
    }
    if (node.type !== 'FunctionNode')
      return { tex: literalTex(node.toString()), binding: SUM, dimension: undefined };
    const { fn, args } = node as FunctionNode;
    const parts = args.map(partOf);
    // "length (x + 1)" parses as a call.
    if (fn.name === 'pi' || words.namingOf(fn.name))
      return operatorPart({ fn: 'multiply' } as OperatorNode, [partOf(fn), parts[0]]);
    return functionPart(functionNamed(fn.name), parts, words);
  };
  const namingOfNode = (given: MathNode): Naming => {
    const node = bare(given);
    const { fn, args: [above, below] = [] } = node as OperatorNode;
    const own = node.type === 'SymbolNode' && words.namingOf((node as SymbolNode).name);
    if (own) return own;
    // "x / mm" is x in millimetres.
    const unit =
      fn === 'divide' && below.type === 'SymbolNode' && words.unitNamed((below as SymbolNode).name);
    const { tex, dimension } = partOf(node);
    if (unit && dimension?.every((power) => power === 0)) return { ...namingOfNode(above), unit };
    const factor = fn === 'multiply' && below.type === 'SymbolNode' && (below as SymbolNode).name;
    const column = factor && words.unitNamed(factor) ? namingOfNode(above) : undefined;
    // And a table's "x * mm" is its millimetres in metres.
    if (factor && column?.words && !dimensionOf(column.unit))
      return { ...column, unit: words.namingOf(factor)?.unit };
    // Twice a force per depth is still in N/m, though Pa m has the same powers.
    const kept = leaves
      .map((word) => (words.unitNamed(word) ? undefined : words.namingOf(word)?.unit))
      .find((each) => each && dimension && dimensionOf(each)?.join() === dimension.join());
    return {
      symbol: tex,
      unit: kept ?? unitOfDimension(dimension),
      ...(marks.length === 1 && { qualifier: marks[0] }),
    };
  };
  return namingOfNode(tree);
}
