import binaryen from 'binaryen';
import { RESERVED_BYTES } from '../../threads/arena';
import { SINGLES_PREFIX } from '../vector/layout';
import {
  plus,
  type Integer,
  type KernelDefinition,
  type Operation,
  type Program,
  type Statement,
  type VariableType,
} from './language';
import { describeProgram } from './program';

type Expression = binaryen.ExpressionRef;

const TYPES: Record<VariableType, binaryen.Type> = {
  integer: binaryen.i32,
  real: binaryen.f64,
  vector: binaryen.v128,
};

/** Adds the kernels of one program to a module. Their names, families and constants are kept apart from another's. */
class WasmEmitter {
  /** The functions that are called through the table, which this program's families extend. */
  readonly members: string[];
  private readonly familyStarts = new Map<string, number>();
  private readonly floats: binaryen.Module['f64x2'] | binaryen.Module['f32x4'];
  private readonly numberBytes: number;
  private loops = 0;

  constructor(
    private readonly module: binaryen.Module,
    { families, kernels, numberBytes }: Program,
    private readonly prefix: string,
    private readonly constantsStart: number,
    earlierMembers: readonly string[],
  ) {
    this.numberBytes = numberBytes;
    this.floats = numberBytes === 8 ? module.f64x2 : module.f32x4;
    this.members = [...earlierMembers];
    for (const [family, names] of families)
      this.familyStarts.set(family, this.members.push(...names.map((name) => prefix + name)) - names.length);
    for (const kernel of kernels) this.kernel(kernel);
  }

  private kernel({ name, variables, parameterCount, body, exported }: KernelDefinition): void {
    const types = variables.map((type) => TYPES[type]);
    const parameters = binaryen.createType(types.slice(0, parameterCount));
    const own = this.prefix + name;
    this.module.addFunction(own, parameters, binaryen.none, types.slice(parameterCount), this.block(body));
    if (exported) this.module.addFunctionExport(own, own);
  }

  private splatAt(address: Integer): Expression {
    const [offset, , base] = this.place(address);
    const { v128 } = this.module;
    return this.numberBytes === 8 ? v128.load64_splat(offset, 8, base) : v128.load32_splat(offset, 4, base);
  }

  private block(body: Statement[]): Expression {
    return this.module.block(
      null,
      body.map((statement) => this.statement(statement)),
    );
  }

  private integer(value: Integer): Expression {
    const { i32, local } = this.module;
    if (typeof value === 'number') return i32.const(value);
    if (value.kind === 'variable') return local.get(value.id, binaryen.i32);
    const [left, right] = [this.integer(value.left), this.integer(value.right)];
    return value.kind === 'add' ? i32.add(left, right) : i32.mul(left, right);
  }

  /** The offset, alignment and base that a memory instruction takes. */
  private place(address: Integer): [number, number, Expression] {
    if (typeof address !== 'number' && address.kind === 'add' && typeof address.right === 'number') {
      if (address.right >= 0) return [address.right, 8, this.integer(address.left)];
    }
    return [0, 8, this.integer(address)];
  }

  private vector(id: number): Expression {
    return this.module.local.get(id, binaryen.v128);
  }

  private arithmetic(operation: Operation, [left, right]: Expression[]): Expression {
    const { floats } = this;
    if (operation === 'absolute') return floats.abs(left);
    if (operation === 'squareRoot') return floats.sqrt(left);
    const { v128, i32, i64x2, f64, f64x2 } = this.module;
    const number = (value: number): Expression => f64x2.splat(f64.const(value));
    // Infinity has all the bits of the exponent, and 2⁵² has room for them in its mantissa.
    if (operation === 'mantissa') return v128.or(v128.andnot(left, number(Infinity)), number(1));
    if (operation === 'exponent')
      return f64x2.sub(v128.or(i64x2.shr_u(left, i32.const(52)), number(2 ** 52)), number(2 ** 52 + 1023));

    // pmin and pmax are single instructions; min and max are not.
    const names = {
      add: 'add',
      subtract: 'sub',
      multiply: 'mul',
      divide: 'div',
      minimum: 'pmin',
      maximum: 'pmax',
    } as const;
    return floats[names[operation]](left, right);
  }

  private loop({ counter, from, to, body }: Extract<Statement, { kind: 'loop' }>): Expression {
    const { module } = this;
    const label = `loop${this.loops++}`;
    const current = (): Expression => module.local.get(counter, binaryen.i32);
    const unfinished = (): Expression => module.i32.lt_s(current(), this.integer(to));
    const turn = module.block(null, [
      this.block(body),
      module.local.set(counter, module.i32.add(current(), module.i32.const(1))),
      module.br(label, unfinished()),
    ]);
    return module.block(null, [
      module.local.set(counter, module.i32.const(from)),
      module.if(unfinished(), module.loop(label, turn)),
    ]);
  }

  private value(statement: Extract<Statement, { target: number }>): Expression {
    const { module } = this;
    switch (statement.kind) {
      case 'integer':
        return this.integer(statement.value);
      case 'load':
        return module.v128.load(...this.place(statement.address));
      case 'loadSingles':
        return module.f64x2.promote_low_f32x4(module.v128.load64_zero(...this.place(statement.address)));
      case 'broadcast':
        return this.splatAt(statement.address);
      case 'constant':
        return this.splatAt(plus(statement.address, this.constantsStart));
      case 'copy':
        return this.vector(statement.source);
      case 'splat':
        return module.f64x2.splat(module.local.get(statement.source, binaryen.f64));
      case 'arithmetic':
        return this.arithmetic(
          statement.operation,
          statement.operands.map((id) => this.vector(id)),
        );
      case 'shuffle': {
        const bytes = statement.lanes.flatMap((lane) =>
          Array.from({ length: this.numberBytes }, (_, byte) => this.numberBytes * lane + byte),
        );
        return module.i8x16.shuffle(this.vector(statement.left), this.vector(statement.right), bytes);
      }
      case 'select': {
        const mask = this.floats.lt(this.vector(statement.sign), module.i32x4.splat(module.i32.const(0)));
        return module.v128.bitselect(this.vector(statement.negative), this.vector(statement.otherwise), mask);
      }
    }
  }

  private statement(statement: Statement): Expression {
    const { module } = this;
    if ('target' in statement) return module.local.set(statement.target, this.value(statement));
    if (statement.kind === 'loop') return this.loop(statement);
    if (statement.kind === 'prefetch') return module.nop();
    if (statement.kind === 'storeSingles') {
      const singles = module.f32x4.demote_f64x2_zero(this.vector(statement.value));
      return module.i64.store(...this.place(statement.address), module.i64x2.extract_lane(singles, 0));
    }
    if (statement.kind === 'store') {
      return module.v128.store(...this.place(statement.address), this.vector(statement.value));
    }
    const operands = statement.operands.map((operand) => this.integer(operand));
    if (statement.kind === 'call') return module.call(this.prefix + statement.name, operands, binaryen.none);
    const start = module.i32.const(this.familyStarts.get(statement.family) ?? 0);
    const parameters = binaryen.createType(operands.map(() => binaryen.i32));
    const slot = module.i32.add(start, this.integer(statement.member));
    return module.call_indirect('families', slot, operands, parameters, binaryen.none);
  }
}

/** The kernels as a WebAssembly module with 128-bit SIMD, which imports the arena as shared memory. */
export function emitWasm(): Uint8Array {
  const module = new binaryen.Module();
  const { Atomics, SIMD128, BulkMemory } = binaryen.Features;
  module.setFeatures(Atomics | SIMD128 | BulkMemory);
  const [doubles, singles] = [describeProgram(2), describeProgram(4, 'single')];
  const constants = [Float64Array.from(doubles.constants), Float32Array.from(singles.constants)];
  const starts = [0, constants[0].byteLength];
  if (starts[1] + constants[1].byteLength > RESERVED_BYTES)
    throw new Error('The constants outgrow their reserved space.');
  const segments = constants.map(({ buffer }, index) => ({
    name: `constants${index}`,
    data: new Uint8Array(buffer),
    offset: module.i32.const(starts[index]),
  }));
  module.setMemory(1, 65536, null, segments, true);
  module.addMemoryImport('0', 'arena', 'memory', true);
  const earlier = new WasmEmitter(module, doubles, '', starts[0], []).members;
  const { members } = new WasmEmitter(module, singles, SINGLES_PREFIX, starts[1], earlier);
  module.addTable('families', members.length, members.length);
  module.addActiveElementSegment('families', 'members', members, module.i32.const(0));
  if (!module.validate()) throw new Error('The generated WebAssembly is not valid.');
  module.runPasses(['simplify-locals', 'coalesce-locals', 'reorder-locals', 'vacuum']);
  const bytes = module.emitBinary();
  module.dispose();
  return bytes;
}
