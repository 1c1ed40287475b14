import binaryen from 'binaryen';
import { RESERVED_BYTES } from '../../threads/arena';
import type { Integer, KernelDefinition, Operation, Program, Statement, VariableType } from './language';
import { describeProgram } from './program';

type Expression = binaryen.ExpressionRef;

const TYPES: Record<VariableType, binaryen.Type> = {
  integer: binaryen.i32,
  real: binaryen.f64,
  vector: binaryen.v128,
};

class WasmEmitter {
  readonly module = new binaryen.Module();
  private readonly familyStarts = new Map<string, number>();
  private loops = 0;

  constructor({ constants, families, kernels }: Program) {
    const { module } = this;
    if (8 * constants.length > RESERVED_BYTES) throw new Error('The constants outgrow their reserved space.');
    const { Atomics, SIMD128, BulkMemory } = binaryen.Features;
    module.setFeatures(Atomics | SIMD128 | BulkMemory);
    const data = new Uint8Array(Float64Array.from(constants).buffer);
    module.setMemory(1, 65536, null, [{ data, offset: module.i32.const(0) }], true);
    module.addMemoryImport('0', 'arena', 'memory', true);

    const members: string[] = [];
    for (const [family, names] of families)
      this.familyStarts.set(family, members.push(...names) - names.length);
    module.addTable('families', members.length, members.length);
    for (const kernel of kernels) this.kernel(kernel);
    module.addActiveElementSegment('families', 'members', members, module.i32.const(0));
  }

  private kernel({ name, variables, parameterCount, body, exported }: KernelDefinition): void {
    const types = variables.map((type) => TYPES[type]);
    const parameters = binaryen.createType(types.slice(0, parameterCount));
    this.module.addFunction(name, parameters, binaryen.none, types.slice(parameterCount), this.block(body));
    if (exported) this.module.addFunctionExport(name, name);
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
    const { f64x2 } = this.module;
    if (operation === 'absolute') return f64x2.abs(left);

    // pmin and pmax are single instructions; min and max are not.
    const names = {
      add: 'add',
      subtract: 'sub',
      multiply: 'mul',
      divide: 'div',
      minimum: 'pmin',
      maximum: 'pmax',
    } as const;
    return f64x2[names[operation]](left, right);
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
      case 'broadcast':
      case 'constant':
        return module.v128.load64_splat(...this.place(statement.address));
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
          Array.from({ length: 8 }, (_, byte) => 8 * lane + byte),
        );
        return module.i8x16.shuffle(this.vector(statement.left), this.vector(statement.right), bytes);
      }
      case 'select': {
        const mask = module.f64x2.lt(this.vector(statement.sign), module.f64x2.splat(module.f64.const(0)));
        return module.v128.bitselect(this.vector(statement.negative), this.vector(statement.otherwise), mask);
      }
    }
  }

  private statement(statement: Statement): Expression {
    const { module } = this;
    if ('target' in statement) return module.local.set(statement.target, this.value(statement));
    if (statement.kind === 'loop') return this.loop(statement);
    if (statement.kind === 'store') {
      return module.v128.store(...this.place(statement.address), this.vector(statement.value));
    }
    const operands = statement.operands.map((operand) => this.integer(operand));
    if (statement.kind === 'call') return module.call(statement.name, operands, binaryen.none);
    const start = module.i32.const(this.familyStarts.get(statement.family) ?? 0);
    const parameters = binaryen.createType(operands.map(() => binaryen.i32));
    const slot = module.i32.add(start, this.integer(statement.member));
    return module.call_indirect('families', slot, operands, parameters, binaryen.none);
  }
}

/** The kernels as a WebAssembly module with two-lane SIMD, which imports the arena as shared memory. */
export function emitWasm(): Uint8Array {
  const { module } = new WasmEmitter(describeProgram(2));
  if (!module.validate()) throw new Error('The generated WebAssembly is not valid.');
  module.runPasses(['simplify-locals', 'coalesce-locals', 'reorder-locals', 'vacuum']);
  const bytes = module.emitBinary();
  module.dispose();
  return bytes;
}
