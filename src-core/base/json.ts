import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError, quote } from './errors';
import { LIMITS } from './limits';

export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json | undefined;
}

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const FAULTS: Record<string, string> = {
  CommaExpected: 'a comma is missing',
  ColonExpected: 'a colon is missing',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  PropertyNameExpected: 'a key in double quotes is expected (decimals take a point, not a comma)',
  ValueExpected: 'a value is missing',
  EndOfFileExpected: 'there is text after the closing bracket',
  UnexpectedEndOfString: 'a closing double quote is missing',
  InvalidEscapeCharacter: 'a backslash inside quotes must be doubled',
  InvalidSymbol: 'this is not JSON; keys, words and formulas go in straight double quotes',
};

/** JSON as people write it: comments and trailing commas are fine, and a fault is given with its line. */
export function parseJson(text: string): Json {
  const root: Json[] = [];
  const open: (Json[] | JsonObject)[] = [root];
  let key = '';
  const fail = (line: number, column: number, message: string): never => {
    throw new InputError('', `line ${line + 1}, column ${column + 1}: ${message}.`);
  };
  const put = (value: Json): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else parent[key] = value;
  };
  const begin = (container: Json[] | JsonObject, line: number, column: number): void => {
    if (open.length > LIMITS.nesting)
      fail(line, column, `brackets are nested more than ${LIMITS.nesting} deep`);
    put(container);
    open.push(container);
  };
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line, column) => begin({}, line, column),
      onArrayBegin: (_offset, _length, line, column) => begin([], line, column),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: put,
      onObjectProperty: (name, _offset, _length, line, column) => {
        if (name === '__proto__') fail(line, column, `${quote(name)} cannot be a key; remove it`);
        if (Object.hasOwn(open[open.length - 1], name))
          fail(line, column, `${quote(name)} is given twice; keep one`);
        key = name;
      },
      onError: (code, _offset, _length, line, column) =>
        fail(line, column, FAULTS[printParseErrorCode(code)] ?? 'this is not valid JSON'),
    },
    { allowTrailingComma: true },
  );
  return root[0];
}

export const formatJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
