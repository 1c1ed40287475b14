/** The kernels as C with the vector extensions of GCC and Clang, for the addon in src-main/native. */
import type { Precision } from '../engine';
import { emitCheck } from './emit-c-checks';
import type { Integer, KernelDefinition, Operation, Program, Statement, VariableType } from './language';
import { describeProgram } from './program';

const TYPES: Record<VariableType, string> = { integer: 'int64_t', real: 'double', vector: 'vector' };

function integer(value: Integer): string {
  if (typeof value === 'number') return String(value);
  if (value.kind === 'variable') return `v${value.id}`;
  return `(${integer(value.left)} ${value.kind === 'add' ? '+' : '*'} ${integer(value.right)})`;
}

function arithmetic(operation: Operation, operands: number[]): string {
  const names = operands.map((id) => `v${id}`);
  const sign = { add: '+', subtract: '-', multiply: '*', divide: '/' }[operation as string];
  return sign ? names.join(` ${sign} `) : `${operation}(${names.join(', ')})`;
}

function value(statement: Extract<Statement, { target: number }>): string {
  switch (statement.kind) {
    case 'integer':
      return integer(statement.value);
    case 'load':
      return `AT(${integer(statement.address)})`;
    case 'loadSingles':
      return `__builtin_convertvector(SINGLES_AT(${integer(statement.address)}), vector)`;
    case 'broadcast':
      return `splat(NUMBER_AT(${integer(statement.address)}))`;
    case 'constant':
      return `splat(*(const number *)((const char *)constants + ${integer(statement.address)}))`;
    case 'copy':
      return `v${statement.source}`;
    case 'splat':
      return `splat(v${statement.source})`;
    case 'arithmetic':
      return arithmetic(statement.operation, statement.operands);
    case 'shuffle':
      return `SHUFFLE(v${statement.left}, v${statement.right}, ${statement.lanes.join(', ')})`;
    case 'select':
      return `choose((mask)(v${statement.sign} < 0), v${statement.negative}, v${statement.otherwise})`;
  }
}

function lines(statement: Statement): string[] {
  if ('target' in statement) return [`v${statement.target} = ${value(statement)};`];
  if (statement.kind === 'store') return [`AT(${integer(statement.address)}) = v${statement.value};`];
  if (statement.kind === 'storeSingles')
    return [
      `SINGLES_AT(${integer(statement.address)}) = __builtin_convertvector(v${statement.value}, storedSingles);`,
    ];
  if (statement.kind === 'prefetch')
    return [`__builtin_prefetch(memory + ${integer(statement.address)}, 0, 2);`];
  if (statement.kind === 'loop') {
    const { counter, from, to, body } = statement;
    return [
      `for (v${counter} = ${from}; v${counter} < ${integer(to)}; v${counter}++) {`,
      ...body.flatMap(lines),
      '}',
    ];
  }
  const callee =
    statement.kind === 'call' ? statement.name : `${statement.family}Family[${integer(statement.member)}]`;
  return [`${callee}(${['memory', ...statement.operands.map(integer)].join(', ')});`];
}

function kernel({ name, variables, parameterCount, body }: KernelDefinition): string[] {
  const declarations = variables.map((type, id) => `${TYPES[type]} v${id}`);
  return [
    `static void ${name}(${['char *memory', ...declarations.slice(0, parameterCount)].join(', ')}) {`,
    ...declarations.slice(parameterCount).map((declaration) => `${declaration};`),
    ...body.flatMap(lines),
    '}',
  ];
}

/** Runs an exported kernel on a list of numbers, unless it would reach outside the memory. */
function entry({ name, variables, parameterCount }: KernelDefinition): string[] {
  const operands = variables
    .slice(0, parameterCount)
    .map((type, index) => ({ type, text: `operands[${index}]` }));
  const integers = operands.filter(({ type }) => type === 'integer').map(({ text }) => text);
  return [
    `static int ${name}Entry(char *memory, double size, const double *operands) {`,
    `if (!areWhole(operands, ${integers.length}) || !${name}Fits(size, ${integers.map((text) => `exactly(${text})`).join(', ')})) return 0;`,
    `${name}(memory, ${operands.map(({ type, text }) => `(${TYPES[type]})${text}`).join(', ')});`,
    'return 1;',
    '}',
  ];
}

/** A family's tables can follow its last member, since only later kernels call it. */
function familyTables({ families }: Program, last: string): string[] {
  return [...families]
    .filter(([, names]) => names.at(-1) === last)
    .flatMap(([family, names]) =>
      ['', 'Fits'].map(
        (suffix) =>
          `static __typeof__(${last}${suffix}) *const ${family}${suffix}Family[] = {${names.map((name) => name + suffix).join(', ')}};`,
      ),
    );
}

/** The set's name is that of its instruction set. The set of singles is linked from the one of doubles. */
export function emitC(vectorBytes: number, setName: string, precision: Precision): string {
  const isSingle = precision === 'single';
  const lanes = vectorBytes / (isSingle ? 4 : 8);
  const program = describeProgram(lanes, precision);
  const exported = program.kernels.filter((each) => each.exported);
  return [
    `#define LANES ${lanes}`,
    `#define SINGLE ${Number(isSingle)}`,
    '#include "vectors.h"',
    `static const number constants[] = {${program.constants.join(', ')}};`,
    ...program.kernels.flatMap((each) => [
      ...kernel(each),
      ...emitCheck(program, each),
      ...familyTables(program, each.name),
    ]),
    ...exported.flatMap(entry),
    `static const Kernel kernels[] = {${exported.map(({ name, parameterCount }) => `{"${name}", ${parameterCount}, ${name}Entry}`).join(', ')}};`,
    `extern const KernelSet ${setName}Singles;`,
    `const KernelSet ${setName}${isSingle ? 'Singles' : 'Set'} = {"${setName}", LANES, ${exported.length}, kernels, ${isSingle ? 0 : `&${setName}Singles`}};`,
    '',
  ].join('\n');
}
