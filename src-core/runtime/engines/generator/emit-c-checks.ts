/**
 * Native code has no guard pages of its own. So each kernel gets a twin that goes through its body once, with
 * the range of every counter in place of its value, and tells whether all that it would touch lies in the memory.
 */
import type { Integer, KernelDefinition, Program, Statement } from './language';

function range(value: Integer): string {
  if (typeof value === 'number') return `exactly(${value})`;
  if (value.kind === 'variable') return `v${value.id}`;
  return `${value.kind === 'add' ? 'plus' : 'times'}(${range(value.left)}, ${range(value.right)})`;
}

/** Accesses at constant offsets from one base need only one check. */
function accessChecks(body: Statement[], vectorBytes: number): string[] {
  const spans = new Map<string, [number, number]>();
  for (const statement of body) {
    if (!('address' in statement) || statement.kind === 'constant' || statement.kind === 'prefetch') continue;
    const { address } = statement;
    const [base, offset] =
      typeof address !== 'number' && address.kind === 'add' && typeof address.right === 'number'
        ? [address.left, address.right]
        : [address, 0];
    const [least, most] = spans.get(range(base)) ?? [offset, offset];
    spans.set(range(base), [Math.min(least, offset), Math.max(most, offset)]);
  }
  return [...spans].map(
    ([base, [least, most]]) => `if (!inside(${base}, ${least}, ${most + vectorBytes}, size)) return 0;`,
  );
}

function block(program: Program, body: Statement[]): string[] {
  const steps = body.flatMap((statement): string[] => {
    switch (statement.kind) {
      case 'integer':
        return [`Range v${statement.target} = ${range(statement.value)};`];
      case 'loop': {
        const counter = `v${statement.counter}`;
        const head = `Range ${counter} = {${statement.from}, ${range(statement.to)}.most - 1};`;
        return [head, `if (${counter}.least <= ${counter}.most) {`, ...block(program, statement.body), '}'];
      }
      case 'call':
        return [`if (!${statement.name}Fits(size, ${statement.operands.map(range).join(', ')})) return 0;`];
      case 'dispatch': {
        const [member, count] = [range(statement.member), program.families.get(statement.family)?.length];
        const call = `${statement.family}FitsFamily[(int)${member}.least](size, ${statement.operands.map(range).join(', ')})`;
        return [
          `if (${member}.least != ${member}.most || !inside(${member}, 0, 1, ${count}) || !${call}) return 0;`,
        ];
      }
      default:
        return [];
    }
  });
  return [...steps, ...accessChecks(body, program.numberBytes * program.lanes)];
}

export function emitCheck(
  program: Program,
  { name, variables, parameterCount, body }: KernelDefinition,
): string[] {
  const parameters = variables
    .slice(0, parameterCount)
    .flatMap((type, id) => (type === 'integer' ? [`Range v${id}`] : []));
  return [
    `static int ${name}Fits(double size, ${parameters.join(', ')}) {`,
    ...block(program, body),
    'return 1;',
    '}',
  ];
}
