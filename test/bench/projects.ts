import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { range } from '../../src-core/base/arrays';
import { EMPTY_PROJECT } from '../../src-core/project/model';
import { caseFiles, outputFiles } from '../../src-core/results/result-files';
import { appendRows, emptyTable } from '../../src-core/results/tables/table';
import { packProject } from '../../src-main/files/archive';
import { launchDesktop, missingForDesktop } from '../support/desktop';
import { example, plan } from '../support/run';
import { openWorkbench } from '../support/workbench';
import { interleave, report } from './measure';

/** A project of copies of one real run, with its series, pictures and final f. */
export async function projectOfRuns(folder, count) {
  const session = openWorkbench(folder);
  const id = await session.startRun(example('two-beams-2d', { 'time.outputEvery': null }));
  await session.idle();
  for (let copy = 1; copy < count; copy++) await session.ask('duplicate', { id });
  const path = join(folder, `${count}.boltz`);
  await session.saveAs(path);
  await session.workbench.close(true);
  return path;
}

async function openingSeconds(path) {
  const { app, page, close } = await launchDesktop();
  await page.getByText('Run time').last().waitFor();
  const start = performance.now();
  await app.evaluate(({ app }, file) => app.emit('open-file', { preventDefault() {} }, file), path);
  await page.locator('tbody tr').nth(99).waitFor();
  const seconds = (performance.now() - start) / 1000;
  await close();
  return seconds;
}

function longSeriesProject(path) {
  const resolved = plan(example('bkw-2d')).case;
  const runs = range(10).map((index) => ({ id: `run${index}`, name: `run ${index}`, case: resolved }));
  const results = runs.map(({ id }, index) => {
    const series = emptyTable(['t', 'H']);
    appendRows(
      series,
      range(1e5).flatMap((row) => [row / 100, Math.exp(-row / 4e4) * Math.cos(row / (2000 + 200 * index))]),
    );
    return [
      id,
      new Map([...caseFiles(resolved), ...outputFiles({ series, profiles: emptyTable([]), snapshots: [] })]),
    ];
  });
  const figures = [
    {
      id: 'figure',
      name: 'Ten long series',
      runIds: runs.map(({ id }) => id),
      table: 'series',
      columns: ['H'],
      difference: false,
      overlays: [],
      style: {},
    },
  ];
  writeFileSync(
    path,
    packProject({
      project: { ...EMPTY_PROJECT, runs, figures },
      results: new Map(results),
      blobs: new Map(),
    }),
  );
}

/** Drags the chart by a pixel or two in every frame. */
async function panningRate(path) {
  const { page, close } = await launchDesktop({ operands: [path] });
  await page.getByRole('button', { name: 'Ten long series' }).click();
  const rate = await page.locator('[data-lines="10"] canvas').evaluate(async (canvas) => {
    const { left, top } = canvas.getBoundingClientRect();
    const point = (type, x) =>
      canvas.dispatchEvent(
        new PointerEvent(type, {
          bubbles: true,
          pointerType: 'mouse',
          buttons: 1,
          clientX: left + x,
          clientY: top + 250,
        }),
      );
    await new Promise((resolve) => setTimeout(resolve, 1000));
    point('pointerdown', 400);
    const start = performance.now();
    for (let frame = 1; frame <= 90; frame++) {
      point('pointermove', 380 - frame);
      await new Promise(requestAnimationFrame);
    }
    point('pointerup', 290);
    return 90000 / (performance.now() - start);
  });
  // The range is given only if the chart did pan.
  await page.getByRole('button', { name: 'Whole range' }).waitFor();
  await close();
  return rate;
}

export async function projects() {
  if (missingForDesktop()) return console.log(`  Left out: ${missingForDesktop()}`);
  const folder = mkdtempSync(join(tmpdir(), 'boltzmann-bench-'));
  const [hundred, long] = [await projectOfRuns(folder, 100), join(folder, 'long.boltz')];
  longSeriesProject(long);
  const over = await interleave(
    { opening: () => openingSeconds(hundred), panning: () => panningRate(long) },
    3,
  );
  report(
    `Opening 100 runs (${Math.round(statSync(hundred).size / 1e6)} MB), until their table shows`,
    over(({ opening }) => opening),
    { unit: ' s', most: 2 },
  );
  report(
    'Panning ten series of 100,000 points, frames a second',
    over(({ panning }) => panning),
    { least: 25 },
  );
  rmSync(folder, { recursive: true });
}
