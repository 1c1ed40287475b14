import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { boltzmann, COMMAND } from '../support/command';

const piped = (input) => spawnSync(process.execPath, [COMMAND, 'table', '-'], { input, encoding: 'utf8' });

test('a table is printed as CSV, with its curves', () =>
  expect(boltzmann('table', 'test/fixtures/tables/tecplot-zones.dat')).toMatchObject({
    status: 0,
    stdout: 'X,T,curve\n0.1,300,a\n0.2,310,a\n0.1,301,b\n0.2,311,b\n',
    stderr: 'Tecplot: 4 rows of 2 columns, in the curves "a" and "b".\n',
  }));

test('remarks go to standard error, and a name stays text for a spreadsheet', () =>
  expect(piped('=1+1;gas;T (K)\n1;Ar;2\n')).toMatchObject({
    stdout: "'=1+1,T [K]\n1,2\n",
    stderr: expect.stringContaining('note: The column "gas" was left out'),
  }));

test('a bad table prints nothing but its fault', () =>
  expect(piped('x,T\n1,2\n3,4x\n5,6\n')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^error: standard input: line 3 has "4x" in the column "T".*\n$/),
  }));
