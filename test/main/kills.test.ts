import { parse, stringify } from 'devalue';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, test } from 'vitest';
import { unpackProject } from '../../src-main/files/archive';
import { ADDRESS, boltzmann, COMMAND, scratchFolders, settings, startProgram } from '../support/command';
import { bitsOf, EAGER, startCheckpointing } from '../support/interruptions';
import { example } from '../support/run';
import { openWorkbench } from '../support/workbench';

const [scratch, cleanUp] = scratchFolders();
afterEach(cleanUp);

const delays = (count, most) => fc.sample(fc.noBias(fc.integer({ min: 0, max: most })), count);

const TORUS = {
  'velocity.points': 16,
  'velocity.halfWidth': 6,
  'space.cells': 8,
  time: { end: 30, step: 0.005, outputEvery: 0.1 },
};
const PARTICLES = {
  method: { type: 'monte-carlo', particles: 2000, runs: 4 },
  time: { end: 30, step: 0.002, outputEvery: 0.5 },
};

test.each([
  ['torus-far', TORUS],
  ['two-beams-2d', PARTICLES],
])('%s, killed 18 times while it runs or checkpoints, ends with the same bits', async (name, changes) => {
  const [whole, parts] = [scratch(), scratch()];
  const operands = (folder) => [
    'run',
    name,
    ...settings(changes),
    '--threads',
    '1',
    '--out',
    folder,
    '--resume',
  ];
  boltzmann(...operands(whole));
  let resumed = 0;
  for (const delay of delays(18, 200)) {
    const child = startCheckpointing(...operands(parts));
    if ((await child.said(/resumed from|no checkpoint yet|ended already/)) === 'resumed from') resumed++;
    await sleep(delay);
    await child.end('SIGKILL');
  }
  expect(resumed).toBeGreaterThan(5);
  expect(boltzmann(...operands(parts)).status).toBe(0);
  expect(bitsOf(parts)).toEqual(bitsOf(whole));
});

async function serve(path, profile) {
  const server = startProgram(process.execPath, [COMMAND, 'serve', path], {
    env: { ...EAGER, BOLTZMANN_PROFILE: profile },
  });
  const address = new URL(await server.said(ADDRESS));
  const ask = async (name, request = {}) => {
    const response = await fetch(`${address.origin}/api/${name}${address.search}`, {
      method: 'POST',
      body: stringify(request),
    });
    const { value, problems } = parse(await response.text());
    expect(problems).toBeUndefined();
    return value;
  };
  return { ...server, ask };
}

test('a workbench, killed 14 times while it runs and saves, loses no save and ends with the same bits', async () => {
  const path = join(scratch(), 'study.boltz');
  const first = openWorkbench(scratch());
  const draft = example('torus-far', TORUS);
  const wholeId = await first.startRun(draft);
  await first.idle();
  await first.saveAs(path);
  const caseId = first.workbench.state.project.cases[0].id;
  await first.workbench.close(true);

  let runId;
  let confirmed = 0;
  for (const delay of delays(14, 500)) {
    const { ask, end } = await serve(path, scratch());
    if (!runId) runId = await ask('startRun', { caseId, options: { threads: 1 } });
    else if ((await ask('getState')).statuses[runId].state !== 'completed')
      await ask('continueRun', { runId });
    const save = async () => {
      await ask('setNotes', { notes: String(confirmed + 1) });
      await ask('saveProject', { elsewhere: false });
      confirmed++;
    };
    await save();
    const saving = (async () => {
      for (;;) await save();
    })().catch((error) => error);
    await sleep(delay);
    await end('SIGKILL');
    expect(await saving).toBeInstanceOf(TypeError);
    const { project } = await unpackProject(path, readFileSync(path));
    expect([confirmed, confirmed + 1]).toContain(Number(project.notes));
    expect(project.runs).toHaveLength(2);
  }

  const last = openWorkbench(scratch());
  await last.workbench.document.openPath(path);
  if (last.workbench.state.statuses[runId].state !== 'completed') await last.ask('continueRun', { runId });
  await last.idle();
  for (const table of ['series', 'profiles']) {
    const [whole, parts] = await Promise.all(
      [wholeId, runId].map((id) => last.ask('getRows', { id, table, from: 0 })),
    );
    expect(Buffer.from(parts.values.slice().buffer).equals(Buffer.from(whole.values.slice().buffer))).toBe(
      true,
    );
  }
  await last.workbench.close(true);
});
