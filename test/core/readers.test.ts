import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src-core/base/errors';
import { readNpy, writeNpy } from '../../src-core/base/npy';
import { readValue } from '../../src-core/case/assignments';
import { checkCase, readDraft } from '../../src-core/case/check';
import { readProjectFiles, writeProjectFiles } from '../../src-core/project/project-files';
import { sweepPoints } from '../../src-core/project/studies/sweep';
import { readCheckpoint } from '../../src-core/results/checkpoint';
import { readCsv } from '../../src-core/results/tables/csv-reader';
import { csvHeader, csvRows } from '../../src-core/results/tables/csv-writer';
import { unpackProject } from '../../src-main/files/archive';

const CASE = `{
"name": "Débit",
"velocity": { "dimensions": 2 },
"initial": { "type": "bkw" },
"time": { "end": 1.5, "scheme": "rk4" }
}`;
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

describe('a case file', () => {
  test.each([
    ['with a BOM', Buffer.from(`\ufeff${CASE}`)],
    ['in UTF-16', utf16(CASE)],
    ['in big-endian UTF-16', utf16(CASE).swap16()],
    ['in Windows-1252', Buffer.from(CASE, 'latin1')],
    ['with CRLF', Buffer.from(CASE.replaceAll('\n', '\r\n'))],
    ['with comments', Buffer.from(`// first\n${CASE.replace('\n', ' /* second */\n')}`)],
    ['with trailing commas', Buffer.from(CASE.replaceAll(' }', ', }'))],
    ['with other letter cases', Buffer.from(CASE.replace('bkw', 'BKW').replace('rk4', 'Rk4'))],
    ['with a decimal comma in a field', Buffer.from(CASE.replace('1.5', '"1,5"'))],
  ])('%s equals the clean one', (_title, bytes) =>
    expect(checkCase(readDraft(bytes))).toEqual(JSON.parse(CASE)),
  );

  test('nested past the limit is refused', () =>
    expect(() => readDraft(Buffer.from('['.repeat(1e5)))).toThrow(InputError));
});

const tableOf = (text) => {
  const { columns, storage } = readCsv(Buffer.from(text));
  return Object.fromEntries(columns.map((name, index) => [name, [...storage[index]]]));
};

describe('a CSV', () => {
  test.each([
    ['semicolons and decimal commas', 't;y\n0,5;0,001\n1,5;-2\n'],
    ['a row of units', 't,y\n[s],m/s\n0.5,0.001\n1.5,-2'],
    ['an empty column', 't,y,z\n0.5,0.001,\n1.5,-2,'],
    ['tabs', 't\ty\r\n0.5\t0.001\r\n1.5\t-2\r\n'],
    ["spaces and Fortran's exponents", '# t y\n  5.0D-1   1.0D-3\n  1.5d0  -2.0D+00\n'],
    ['a title, comments and empty rows', 'Run 7 of 2019\n# by hand\n\nt,y\n0.5,1e-3\n,\n\n1.5,-2\n'],
    ['quoted decimal commas', '"t","y"\n"0,5","0,001"\n"1,5","-2"'],
  ])('with %s', (_title, text) => expect(tableOf(text)).toEqual({ t: [0.5, 1.5], y: [0.001, -2] }));

  test.each([
    ['t;y\n1;1,234\n2;2,345', /"1,234" on line 2.*decimals or thousands/],
    ['t;y\n0.5;1,5\n2;3', /mixes decimal points and commas/],
    ['t,y\n1,2\n3,4\n5', /line 4 has 1 value where others have 2/],
    ['t,x,y\n1,2,(3)\n4,5,(6)', /line 2 has "\(3\)"/],
    ['t,y', /no rows of numbers/],
  ])('%j names its fault', (text, message) => expect(() => tableOf(text)).toThrow(message));

  test("with a spreadsheet's error has a gap there", () =>
    expect(tableOf('t,y\n#DIV/0!,1\n2,3')).toEqual({ t: [NaN, 2], y: [1, 3] }));

  test('that the product wrote reads back to the bit', () => {
    const value = fc.double({ noNaN: true, noDefaultInfinity: true });
    fc.assert(
      fc.property(
        fc.array(fc.tuple(value, value), { minLength: 1 }),
        (rows) =>
          void expect(tableOf(csvHeader(['a', 'b']) + csvRows(rows.flat(), 2))).toEqual({
            a: rows.map(([a]) => a),
            b: rows.map(([, b]) => b),
          }),
      ),
    );
  });
});

const SCRAPS = [
  '',
  ',',
  ';',
  '"',
  '\n',
  '\0',
  '[',
  '{',
  '}',
  '(',
  ')',
  ':',
  '-',
  '.',
  '0',
  '9e99',
  '1e999',
  'null',
  '99999999999',
  '\\',
  'ÿ',
];

/** A sound file with a few pieces cut out or put in, most of them near its start, where the headers are. */
const damaged = (sound) =>
  fc
    .array(
      fc.tuple(
        fc.noBias(fc.oneof(fc.nat(sound.length), fc.nat(Math.min(150, sound.length)))),
        fc.nat(4),
        fc.oneof(
          fc.constantFrom(...SCRAPS).map((text) => Buffer.from(text)),
          fc.uint8Array({ maxLength: 4 }),
        ),
      ),
      { minLength: 1, maxLength: 4 },
    )
    .map((edits) =>
      edits.reduce(
        (bytes, [at, length, scrap]) =>
          Buffer.concat([bytes.subarray(0, at), scrap, bytes.subarray(at + length)]),
        Buffer.from(sound),
      ),
    );

const stored = (name) => readFileSync(`test/fixtures/formats/${name}`);
const projectFiles = writeProjectFiles(await unpackProject('project', stored('project-1.boltz')));

test.each([
  ['case', CASE, (bytes) => checkCase(readDraft(bytes))],
  ['CSV', '# title\nt;y\n0,5;1.0D-3\n"1,5";-2\n', readCsv],
  ['.npy', writeNpy({ shape: [2, 3], values: new Float64Array(6) }), readNpy],
  ['checkpoint', stored('result-1/checkpoint.bin'), readCheckpoint],
  ['project', stored('project-1.boltz'), (bytes) => unpackProject('project', bytes)],
  [
    'project.json',
    projectFiles.get('project.json'),
    (bytes) => readProjectFiles(new Map(projectFiles).set('project.json', bytes)),
  ],
  ['--vary', 'gas.knudsen=1e-2:2pi:5:log', (bytes) => sweepPoints([String(bytes)])],
  ['--set', '[1.5, {"a": "2pi"}]', (bytes) => [readValue(String(bytes))]],
])('a damaged %s gives a value or a message', (_title, sound, read) =>
  fc.assert(
    fc.asyncProperty(damaged(Buffer.from(sound)), async (bytes) => {
      let value;
      try {
        value = await read(bytes);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        value = error.problems[0].message;
      }
      expect(value).toBeTruthy();
    }),
  ),
);
