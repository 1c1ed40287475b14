/**
 * The small language in which the kernels are described once for any lane count. It has integers
 * (counters and byte addresses in the arena), vectors of doubles or of singles, loops and calls.
 */

export type Integer =
  number | { kind: 'variable'; id: number } | { kind: 'add' | 'multiply'; left: Integer; right: Integer };

export interface Vector {
  id: number;
}

export type Operation =
  | 'add'
  | 'subtract'
  | 'multiply'
  | 'divide'
  | 'minimum'
  | 'maximum'
  | 'absolute'
  | 'squareRoot'
  | 'mantissa'
  | 'exponent';

export type Statement =
  | { kind: 'integer'; target: number; value: Integer }
  | { kind: 'load' | 'loadSingles' | 'broadcast' | 'constant'; target: number; address: Integer }
  | { kind: 'copy' | 'splat'; target: number; source: number }
  | { kind: 'arithmetic'; target: number; operation: Operation; operands: number[] }
  | { kind: 'shuffle'; target: number; left: number; right: number; lanes: number[] }
  | { kind: 'select'; target: number; sign: number; negative: number; otherwise: number }
  | { kind: 'store'; address: Integer; value: number }
  | { kind: 'storeSingles'; address: Integer; value: number }
  | { kind: 'prefetch'; address: Integer }
  | { kind: 'loop'; counter: number; from: number; to: Integer; body: Statement[] }
  | { kind: 'call'; name: string; operands: Integer[] }
  | { kind: 'dispatch'; family: string; member: Integer; operands: Integer[] };

export type VariableType = 'integer' | 'real' | 'vector';

export interface KernelDefinition {
  name: string;
  /** Parameters come first, in order. */
  variables: VariableType[];
  parameterCount: number;
  body: Statement[];
  exported: boolean;
}

export interface Program {
  lanes: number;
  numberBytes: 4 | 8;
  kernels: KernelDefinition[];
  /** Kernels of one signature that are chosen by index at run time. */
  families: Map<string, string[]>;
  constants: number[];
}

function add(left: Integer, right: Integer): Integer {
  if (typeof left === 'number' && typeof right === 'number') return left + right;
  if (typeof left === 'number') return add(right, left);
  if (right === 0) return left;
  // Constants move to the outermost term, where a load or store takes them as its offset.
  if (left.kind === 'add' && typeof left.right === 'number') {
    return typeof right === 'number'
      ? add(left.left, left.right + right)
      : add(add(left.left, right), left.right);
  }
  if (typeof right !== 'number' && right.kind === 'add' && typeof right.right === 'number') {
    return add(add(left, right.left), right.right);
  }
  return { kind: 'add', left, right };
}

function multiply(left: Integer, right: Integer): Integer {
  if (typeof left === 'number' && typeof right === 'number') return left * right;
  if (typeof left === 'number') return multiply(right, left);
  if (right === 0) return 0;
  return right === 1 ? left : { kind: 'multiply', left, right };
}

export const plus = (...terms: Integer[]): Integer => terms.reduce(add);
export const times = (...factors: Integer[]): Integer => factors.reduce(multiply);

/** Records the statements of one kernel. */
export class Kernel {
  readonly variables: VariableType[] = [];
  body: Statement[] = [];

  constructor(private readonly program: Program) {}

  get lanes(): number {
    return this.program.lanes;
  }

  get numberBytes(): number {
    return this.program.numberBytes;
  }

  get vectorBytes(): number {
    return this.numberBytes * this.lanes;
  }

  declare(type: VariableType): number {
    return this.variables.push(type) - 1;
  }

  private vector(statement: (target: number) => Statement): Vector {
    const id = this.declare('vector');
    this.body.push(statement(id));
    return { id };
  }

  private arithmetic(operation: Operation, ...operands: Vector[]): Vector {
    return this.vector((target) => ({
      kind: 'arithmetic',
      target,
      operation,
      operands: operands.map(({ id }) => id),
    }));
  }

  add = (left: Vector, right: Vector): Vector => this.arithmetic('add', left, right);
  subtract = (left: Vector, right: Vector): Vector => this.arithmetic('subtract', left, right);
  multiply = (left: Vector, right: Vector): Vector => this.arithmetic('multiply', left, right);
  divide = (left: Vector, right: Vector): Vector => this.arithmetic('divide', left, right);
  minimum = (left: Vector, right: Vector): Vector => this.arithmetic('minimum', left, right);
  maximum = (left: Vector, right: Vector): Vector => this.arithmetic('maximum', left, right);
  absolute = (value: Vector): Vector => this.arithmetic('absolute', value);
  squareRoot = (value: Vector): Vector => this.arithmetic('squareRoot', value);
  /** A positive double is its mantissa, from 1 up to 2, times 2 to its exponent. */
  mantissa = (value: Vector): Vector => this.arithmetic('mantissa', value);
  exponent = (value: Vector): Vector => this.arithmetic('exponent', value);

  /** Computes an integer once, for several uses. */
  hold(value: Integer): Integer {
    if (typeof value === 'number' || value.kind === 'variable') return value;
    const id = this.declare('integer');
    this.body.push({ kind: 'integer', target: id, value });
    return { kind: 'variable', id };
  }

  load(address: Integer): Vector {
    return this.vector((target) => ({ kind: 'load', target, address }));
  }

  /** One number of the arena, in every lane. */
  broadcast(address: Integer): Vector {
    return this.vector((target) => ({ kind: 'broadcast', target, address }));
  }

  store(address: Integer, value: Vector): void {
    this.body.push({ kind: 'store', address, value: value.id });
  }

  /** For a program of doubles: a vector that lies in memory as singles. */
  loadSingles(address: Integer): Vector {
    return this.vector((target) => ({ kind: 'loadSingles', target, address }));
  }

  storeSingles(address: Integer, value: Vector): void {
    this.body.push({ kind: 'storeSingles', address, value: value.id });
  }

  /** A hint that an address will soon be read. It may lie anywhere. */
  prefetch(address: Integer): void {
    this.body.push({ kind: 'prefetch', address });
  }

  splat(parameter: number): Vector {
    return this.vector((target) => ({ kind: 'splat', target, source: parameter }));
  }

  /** Overwrites a vector, for a sum that is carried through a loop. */
  assign(target: Vector, source: Vector): void {
    this.body.push({ kind: 'copy', target: target.id, source: source.id });
  }

  /** Adds numbers to the program's constants and gives the address of the first. */
  constantTable(values: number[]): number {
    return this.numberBytes * (this.program.constants.push(...values) - values.length);
  }

  constantAt(address: Integer): Vector {
    return this.vector((target) => ({ kind: 'constant', target, address }));
  }

  constant = (value: number): Vector => {
    const known = this.program.constants.indexOf(value);
    return this.constantAt(known < 0 ? this.constantTable([value]) : this.numberBytes * known);
  };

  /** Picks lanes from two vectors laid end to end. */
  shuffle(left: Vector, right: Vector, lanes: number[]): Vector {
    return this.vector((target) => ({ kind: 'shuffle', target, left: left.id, right: right.id, lanes }));
  }

  select(sign: Vector, negative: Vector, otherwise: Vector): Vector {
    return this.vector((target) => ({
      kind: 'select',
      target,
      sign: sign.id,
      negative: negative.id,
      otherwise: otherwise.id,
    }));
  }

  loop(to: Integer, describe: (counter: Integer) => void, from = 0): void {
    const counter = this.declare('integer');
    const outer = this.body;
    this.body = [];
    describe({ kind: 'variable', id: counter });
    outer.push({ kind: 'loop', counter, from, to, body: this.body });
    this.body = outer;
  }

  /** A loop over whole arrays. `visit` gets the address of the current vector in any of them. */
  forEachVector(blocks: Integer, visit: (at: (array: Integer) => Integer) => void): void {
    this.loop(blocks, (block) => {
      const offset = this.hold(times(block, this.vectorBytes));
      visit((array) => plus(array, offset));
    });
  }

  call(name: string, ...operands: Integer[]): void {
    this.body.push({ kind: 'call', name, operands });
  }

  dispatch(family: string, member: Integer, ...operands: Integer[]): void {
    this.body.push({ kind: 'dispatch', family, member, operands });
  }
}

export interface Signature<IntegerName extends string, RealName extends string> {
  name: string;
  integers: readonly IntegerName[];
  reals?: readonly RealName[];
  exported?: boolean;
  family?: string;
}

export type Operands<IntegerName extends string, RealName extends string> = Record<IntegerName, Integer> &
  Record<RealName, Vector>;

export function defineKernel<IntegerName extends string, RealName extends string = never>(
  program: Program,
  { name, integers, reals = [], exported = false, family }: Signature<IntegerName, RealName>,
  describe: (kernel: Kernel, operands: Operands<IntegerName, RealName>) => void,
): void {
  const kernel = new Kernel(program);
  const operands: Record<string, Integer | Vector> = {};
  for (const key of integers) operands[key] = { kind: 'variable', id: kernel.declare('integer') };
  const realIds = reals.map(() => kernel.declare('real'));
  const parameterCount = kernel.variables.length;
  reals.forEach((key, index) => (operands[key] = kernel.splat(realIds[index])));
  describe(kernel, operands as Operands<IntegerName, RealName>);
  program.kernels.push({ name, variables: kernel.variables, parameterCount, body: kernel.body, exported });
  if (family) program.families.set(family, [...(program.families.get(family) ?? []), name]);
}
