/** Prints the figures of docs/validation.md, by running the tests that hold them. Operands pick files by name. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { importTypeScript } from './bundle.js';

const wanted = process.argv.slice(2);
const sources = readdirSync('test', { recursive: true })
  .map((name) => `test/${name.replaceAll('\\', '/')}`)
  .filter((path) => path.endsWith('.ts') && readFileSync(path, 'utf8').includes("/support/figures'"));
const chosen = sources.filter((path) => wanted.length === 0 || wanted.some((word) => path.includes(word)));
if (chosen.length === 0) {
  console.error(`No file with figures has such a name. They are:\n${sources.join('\n')}`);
  process.exit(2);
}

function runTests(script, ending) {
  const files = chosen.filter((path) => path.endsWith(ending));
  if (files.length === 0) return;
  // Standard output is for the table alone.
  const { status } = spawnSync(`npm run ${script} -- ${files.join(' ')}`, {
    shell: true,
    env: { ...process.env, BOLTZMANN_THOROUGH: 'true' },
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) process.exitCode = 1;
}

function print(figures) {
  figures.sort((left, right) => left.figure.localeCompare(right.figure, 'en', { numeric: true }));
  const rows = [{ figure: 'figure', measured: 'measured', held: 'held' }, ...figures];
  const padded = (row, key) => row[key].padEnd(Math.max(...rows.map((other) => other[key].length)));
  for (const row of rows) console.log(`${padded(row, 'figure')}  ${padded(row, 'measured')}  ${row.held}`);
}

const folder = mkdtempSync(join(tmpdir(), 'boltzmann-figures-'));
const notes = (process.env.BOLTZMANN_FIGURES = join(folder, 'figures.jsonl'));
writeFileSync(notes, '');
try {
  runTests('test:core', '.test.ts');
  runTests('test:windows', '.spec.ts');
  for (const path of chosen.filter((path) => !/\.(test|spec)\.ts$/.test(path))) {
    console.error(`Measuring ${path}…`);
    await (await importTypeScript(path)).measure();
  }
} finally {
  print(
    readFileSync(notes, 'utf8')
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line)),
  );
  rmSync(folder, { recursive: true });
}
