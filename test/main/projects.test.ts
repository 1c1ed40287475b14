import { strToU8, unzipSync, zipSync } from 'fflate';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { writeNpy } from '../../src-core/base/npy';
import { boltzmann, COMMAND, readJson, scratchFolders } from '../support/command';
import { expectWithin } from '../support/numbers';
import { python, withoutPython } from '../support/python';
import { example } from '../support/run';
import { openWorkbench } from '../support/workbench';

const [scratch, cleanUp] = scratchFolders();
let session, path;

beforeEach(() => {
  session = openWorkbench(scratch());
  path = join(scratch(), 'étude 1.boltz');
});
afterEach(async () => {
  await session.workbench.close(true);
  cleanUp();
});

const SMALL_TORUS = example('torus-near', {
  'velocity.points': 16,
  'velocity.halfWidth': 6,
  'space.cells': 8,
  'time.end': 0.3,
});

async function savedProject() {
  const runId = await session.startRun(SMALL_TORUS);
  await session.idle();
  await session.saveAs(path);
  return runId;
}

const everything = async ({ ask }, id) => [
  await ask('getRows', { id, table: 'series', from: 0 }),
  await ask('getRows', { id, table: 'profiles', from: 0 }),
  await ask('getPicture', { runId: id, cell: 3, time: 0.1 }),
];

test('a project opens with every bit as it was saved, and is remembered', async () => {
  const runId = await savedProject();
  const [before, { project }] = [await everything(session, runId), session.workbench.state];
  await session.ask('newProject');
  await session.ask('openProject', { recent: 0 });
  expect(await everything(session, runId)).toEqual(before);
  expect(session.workbench.state).toMatchObject({
    project: JSON.parse(JSON.stringify(project)),
    document: { name: 'étude 1', unsaved: false },
  });
  expect(session.answers.asked).toBe(0);
});

test.skipIf(withoutPython)('Python reads a project with its standard library and NumPy', async () => {
  await savedProject();
  const script = `import zipfile
z = zipfile.ZipFile(arguments[0])
folder = 'runs/' + json.load(z.open('project.json'))['runs'][0]['id']
series = np.genfromtxt(z.open(folder + '/series.csv'), delimiter=',', names=True)
f = np.load(z.open(folder + '/final.npy'))
print(json.dumps([f.shape, f.sum() * 0.75 ** 2 / 8 - series['mass'][-1]]))`;
  expect(python(script, path)).toEqual([[8, 16, 16], expect.closeTo(0, 13)]);
});

test('undo takes back edits and deletions, but never a run; editing a case leaves its runs alone', async () => {
  const { ask, workbench } = session;
  const caseId = await ask('addCase', { draft: example('bkw-2d') });
  await ask('rename', { id: caseId, name: 'renamed' });
  const runId = await ask('startRun', { caseId, options: {} });
  await session.idle();
  await ask('editCase', { caseId, draft: example('bkw-2d', { 'time.end': 5 }) });
  expect(workbench.state.project.runs[0].case.time.end).toBe(1);
  const copyId = await ask('duplicate', { id: runId });
  await ask('remove', { ids: [runId] });
  expect(workbench.state.project.runs.map(({ id }) => id)).toEqual([copyId]);
  for (let count = 0; count < 4; count++) await ask('undo');
  expect(workbench.state.project).toMatchObject({
    cases: [{ draft: example('bkw-2d') }],
    runs: [{ id: runId, name: 'renamed' }],
  });
  expect(workbench.state.statuses[runId].rows).toBe(11);
  await ask('redo');
  expect(workbench.state.project.cases[0].draft.name).toBe('renamed');
});

test('unsaved work is asked about, and cancelling keeps it', async () => {
  await session.ask('setNotes', { notes: 'keep me' });
  session.answers.unsaved = 'cancel';
  await session.ask('newProject');
  expect(session.workbench.state).toMatchObject({
    project: { notes: 'keep me' },
    document: { unsaved: true },
  });
  Object.assign(session.answers, { unsaved: 'save', savePath: path });
  await session.ask('newProject');
  expect(session.workbench.state.project.notes).toBe('');
  await session.workbench.document.openPath(path);
  expect(session.workbench.state.project.notes).toBe('keep me');
});

const rezip = (change) => (bytes) => zipSync(change(unzipSync(bytes)));
const withManifest = (change) =>
  rezip((files) => ({
    ...files,
    'project.json': strToU8(JSON.stringify(change(JSON.parse(Buffer.from(files['project.json']))))),
  }));

test.each([
  ['cut short', (bytes) => bytes.subarray(0, bytes.length / 2), /is damaged/],
  [
    'with one bit flipped',
    (bytes) => {
      const stored = Buffer.from(zipSync(unzipSync(bytes), { level: 0 }));
      stored[stored.indexOf('NUMPY') + 200] ^= 1;
      return stored;
    },
    /is damaged.*checksum/,
  ],
  ['that is empty', () => new Uint8Array(0), /is damaged, or is not a project/],
  ['that is another zip', () => zipSync({ 'a.txt': strToU8('a') }), /project.json: is missing/],
  [
    'from a newer release',
    withManifest((manifest) => ({ ...manifest, format: 99 })),
    /from a newer Boltzmann Workbench.*Update/,
  ],
  [
    'with a run named by a path',
    withManifest((manifest) => ({ ...manifest, runs: [{ id: '../x', name: 'x' }] })),
    /is damaged at runs\[0\].id/,
  ],
  [
    'with a name that leads outside',
    rezip((files) => ({ ...files, '../outside': strToU8('a') })),
    /is damaged/,
  ],
  [
    'that unpacks to too much',
    (bytes) => (bytes.writeUInt32LE(4e9, bytes.indexOf('PK\x01\x02') + 24), bytes),
    /past the limits of 2 GB/,
  ],
])('a project %s gets a clear message, and nothing is lost', async (_name, damage, message) => {
  const runId = await savedProject();
  const [damaged, other] = [Buffer.from(damage(readFileSync(path))), join(scratch(), 'other.boltz')];
  writeFileSync(other, damaged);
  await expect(session.workbench.document.openPath(other)).rejects.toThrow(message);
  expect(readFileSync(other).equals(damaged)).toBe(true);
  expect(session.workbench.state.project.runs[0].id).toBe(runId);
});

test('a case in a project never reads the disk', async () => {
  const array = join(scratch(), 'f.npy');
  writeFileSync(array, writeNpy({ shape: [32, 32], values: new Float64Array(1024).fill(1) }));
  await expect(
    session.startRun(example('bkw-2d', { initial: { type: 'file', path: array } })),
  ).rejects.toThrow(/initial.path: has no file with it/);
});

test('a file that another program changed is not overwritten', async () => {
  await savedProject();
  writeFileSync(path, 'theirs');
  await expect(session.ask('saveProject', { elsewhere: false })).rejects.toThrow(
    /changed by another program.*Save As/,
  );
  expect(readFileSync(path, 'utf8')).toBe('theirs');
});

test('result folders and sweeps go into a project and come out the same', async () => {
  const [sweep, out] = [scratch(), join(scratch(), 'out')];
  boltzmann('sweep', 'bkw-2d', '--vary', 'method.angles=4,6', '--out', sweep);
  const names = readdirSync(sweep, { recursive: true }).filter((name) => name.includes('.'));
  const [studyId] = await session.ask('importFiles', {
    files: names.map((name) => ({
      name: `sweep/${name.replaceAll('\\', '/')}`,
      bytes: readFileSync(join(sweep, name)),
    })),
  });
  const { project } = session.workbench.state;
  expect(project).toMatchObject({
    cases: [],
    datasets: [],
    runs: [{ name: 'angles = 4' }, { name: 'angles = 6' }],
  });
  expect((await session.ask('getStudy', { studyId })).table.rows.map((row) => row.slice(0, 2))).toEqual([
    [4, 'completed'],
    [6, 'completed'],
  ]);
  session.answers.savePath = out;
  await session.ask('exportRun', { runId: project.runs[1].id, part: 'folder' });
  for (const name of ['case.json', 'series.csv', 'final.npy'])
    expect(readFileSync(join(out, name))).toEqual(readFileSync(join(sweep, 'point-0002', name)));
});

test.skipIf(process.platform === 'win32')(
  '"Copy as command" repeats a run in a real shell, whatever its name',
  async () => {
    const name = `=1+1 <b>& it's "$(touch oops)" \\`;
    const runId = await session.startRun({ ...SMALL_TORUS, name });
    await session.idle();
    const command = await session.ask('commandOf', { id: runId, options: {} });
    const cwd = scratch();
    expect(
      spawnSync('sh', ['-c', `boltzmann() { "$NODE" "$COMMAND" "$@"; }; ${command}`], {
        cwd,
        env: { ...process.env, NODE: process.execPath, COMMAND },
      }).status,
    ).toBe(0);
    const [folder, ...others] = readdirSync(cwd);
    expect(others).toEqual([]);
    expect(readJson(cwd, folder, 'case.json').name).toBe(name);
    session.answers.savePath = join(scratch(), 'f.npy');
    await session.ask('exportRun', { runId, part: 'distribution' });
    expect(readFileSync(session.answers.savePath)).toEqual(readFileSync(join(cwd, folder, 'final.npy')));
  },
);

test('the stored project of format 1 opens whole', async () => {
  const { ask, workbench } = session;
  await workbench.document.openPath('test/fixtures/formats/project-1.boltz');
  const { cases, runs, studies, figures, datasets, notes } = workbench.state.project;
  expect([cases, runs, studies, figures, datasets].map(({ length }) => length)).toEqual([3, 4, 1, 1, 1]);
  expect(notes).toBe('A note.');
  expect(figures[0].style.x.label).toBe('time');
  for (const { id } of runs) {
    const { columns, values } = await ask('getRows', { id, table: 'series', from: 0 });
    expectWithin(values[columns.indexOf('mass')], 1, 0.01);
    expect((await ask('getPicture', { runId: id, cell: 0 })).picture).toHaveLength(144);
  }
  for (const { draft, fileId } of cases)
    expect((await ask('preview', { draft, fileId, options: {} })).runs).toBe(1);
  expect((await ask('getRows', { id: datasets[0].id, table: 'dataset', from: 0 })).values).toEqual(
    Float64Array.of(0, 1.5, 1, 2.5),
  );
});

test('the stored result and sweep of format 1 open', () => {
  const out = join(scratch(), 'all.csv');
  expect(
    boltzmann(
      'export',
      'test/fixtures/formats/result-1',
      'test/fixtures/formats/sweep-1',
      '--plot',
      'mass',
      '--out',
      out,
    ).status,
  ).toBe(0);
  expect(existsSync(out) && readFileSync(out, 'utf8')).toMatch(/^run,t,mass\nresult-1,0,[^]*angles = 6,/);
});
