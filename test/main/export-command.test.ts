import { createCanvas, loadImage } from '@napi-rs/canvas';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { boltzmann, readJson, scratchFolders, settings } from '../support/command';
import { largest, readColumns } from '../support/numbers';
import { python, withoutPython } from '../support/python';

const [scratch, cleanUp] = scratchFolders();
const AWKWARD = '=1+1 <b>&';
let folder, fast, awkward, torus;

beforeAll(() => {
  folder = scratch();
  [fast, awkward, torus] = ['fast', AWKWARD, 'torus'].map((name) => join(folder, name));
  boltzmann('run', 'bkw-2d', '--out', fast);
  boltzmann(
    'run',
    'bkw-classical',
    '--out',
    join(folder, 'classical'),
    ...settings({ name: `${AWKWARD} ]]> --> %`, 'time.outputEvery': 0.04 }),
  );
  renameSync(join(folder, 'classical'), awkward);
  const f = '(2 + cos(x) + sin(pi y) / 2) exp(-(vx^2 + (vy - 0.3)^2) / 2) / (2pi)';
  boltzmann(
    'run',
    'torus-2d',
    '--out',
    torus,
    ...settings({ 'initial.f': f, space: { length: ['2pi', 2], cells: [6, 4] }, 'time.end': 0.1 }),
  );
});
afterAll(cleanUp);

function exported(name, ...operands) {
  const out = join(folder, name);
  const { status, stderr } = boltzmann('export', ...operands, '--out', out);
  expect(status, stderr).toBe(0);
  return out;
}

test.skipIf(withoutPython)('an SVG is well-formed, with vector lines, real text and its cases', () => {
  const path = exported(
    'a.svg',
    fast,
    awkward,
    '--plot',
    'error_l1',
    '--log',
    '--x-label',
    'time (s)',
    '--colour',
    '#123456',
    '--size',
    'double',
  );
  const script = `import xml.etree.ElementTree as tree
root = tree.parse(arguments[0]).getroot()
print(json.dumps({'width': root.get('width'), 'texts': [each.text.strip() for each in root.iter() if each.tag.endswith('text')],
  'tags': [each.tag.split('}')[1] for each in root.iter()], 'note': json.loads(root[0].text),
  'segments': max(each.get('d').count('L') for each in root.iter() if each.get('stroke') == '#123456')}))`;
  const { width, texts, tags, note, segments } = python(script, path);
  expect((parseFloat(width) * 25.4) / 72).toBeCloseTo(178, 0);
  expect(texts).toEqual(expect.arrayContaining(['fast', AWKWARD, 'time (s)', '10', '−6']));
  expect(tags.filter((tag) => ['b', 'image', 'script'].includes(tag))).toEqual([]);
  expect(segments).toBeGreaterThanOrEqual(9);
  expect(note).toMatchObject({
    version: readJson('package.json').version,
    cases: [readJson(fast, 'case.json'), readJson(awkward, 'case.json')],
  });
});

test.skipIf(!process.env.CI && spawnSync('pdftotext', ['-v']).error)(
  'a PDF has real text, no picture, and its case',
  () => {
    const path = exported('a.pdf', fast, '--plot', 'moment_4', '--title', AWKWARD);
    const tool = (name, ...operands) => spawnSync(name, operands, { encoding: 'utf8' }).stdout;
    expect(tool('pdftotext', path, '-')).toContain(AWKWARD);
    expect(tool('pdfimages', '-list', path).trim().split('\n')).toHaveLength(2);
    expect(tool('pdfinfo', path)).toMatch(/Subject: .*"halfWidth":7[^]*Page size: +24[34]/);
  },
);

test('a PNG has the pixels of its dpi, and the line on it', async () => {
  const bytes = readFileSync(exported('a.png', fast, '--plot', 'H', '--dpi', '600'));
  const image = await loadImage(bytes);
  expect(image.width).toBe(Math.round((86 / 25.4) * 600));
  expect(bytes.readUInt32BE(bytes.indexOf('pHYs') + 4)).toBe(Math.round(600 / 0.0254));
  expect(bytes.includes('"type":"bkw"')).toBe(true);
  const context = createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
  expect(pixels.filter((pixel) => pixel === 0xffb27200).length).toBeGreaterThan(5000);
});

test('tables keep every digit, and names stay text', () => {
  expect(readColumns(exported('one.csv', fast, '--plot', 'H')).H).toEqual(
    readColumns(join(fast, 'series.csv')).H,
  );
  const both = readColumns(exported('both.csv', fast, awkward, '--plot', 'temperature_x'));
  expect([...new Set(both.run)]).toEqual(['fast', `'${AWKWARD}`]);
  expect(largest(both.temperature_x.map((value) => value - 1))).toBeLessThan(1e-5);
  const latex = readFileSync(exported('both.tex', fast, awkward, '--plot', 'error_l1'), 'utf8');
  expect(latex).toContain('run & t & error\\_l1 \\\\');
  expect(latex).toMatch(
    /\n=1\+1 \\textless\{\}b\\textgreater\{\}\\& & \$1\$ & \$\d\.\d+ \\times 10\^\{-6\}\$ \\\\/,
  );
  expect(latex).toMatch(/^% \{"software"/);
});

test.skipIf(withoutPython)(
  'f loads in NumPy, and the fields in a VTK reader, each value in its place',
  () => {
    const script = `import meshio
mesh = meshio.read(arguments[0])
x, y, _ = mesh.points[mesh.cells[0].data].mean(axis=1).T
data = {name: values[0] for name, values in mesh.cell_data.items()}
density = 2 + np.cos(x) + np.sin(np.pi * y) / 2
misses = [data['density'].ravel() - density, data['velocity'] - [0, 0.3, 0], data['stress'][:, 4] - density]
print(json.dumps([len(x), max(abs(miss).max() for miss in misses), np.load(arguments[1]).shape]))`;
    expect(python(script, exported('a.vtk', torus, '--time', '0'), exported('a.npy', torus))).toEqual([
      24,
      expect.closeTo(0, 8),
      [6, 4, 32, 32],
    ]);
  },
);

test.each([
  ['x.svg', ['--plot', 'entropy_'], /--plot: there is no column/],
  ['x.svg', [], /--plot: is required/],
  ['x.svg', ['--plot', 'H', '--log'], /--log: H has no positive value/],
  ['x.svg', ['--plot', 'H', '--x-range', '2:1'], /--x-range/],
  ['x.gif', ['--plot', 'H'], /--out: must end in/],
  ['x.vtk', [], /has no space/],
])('%s with %j is refused', (name, operands, message) => {
  expect(boltzmann('export', fast, ...operands, '--out', join(folder, name))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(existsSync(join(folder, name))).toBe(false);
});
