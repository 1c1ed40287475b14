import { expect } from '@playwright/test';
import { unzipSync } from 'fflate';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readNpy } from '../../src-core/base/npy';
import { readColumns } from '../support/numbers';
import { button, expectCompleted, field, openBrowser, openDesktop, scratch, windowTest } from './fronts';

const AWKWARD = '=1+1 <b>&';

const menu = (app, id) =>
  app.evaluate(({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(), id);

async function choose(page, name, item) {
  await page.locator('summary', { hasText: name }).click();
  await button(page, item).click();
}

/** The bytes of every series, as the window is given them. */
const storedBits = (page) =>
  page.evaluate(async () => {
    const { project } = (await window.desktop.call('getState', {})).value;
    const rows = await Promise.all(
      project.runs.map(({ id }) => window.desktop.call('getRows', { id, table: 'series', from: 0 })),
    );
    return JSON.stringify(
      [
        project.cases,
        project.figures,
        project.notes,
        rows.map(({ value }) => [...new Uint8Array(value.values.buffer)]),
      ],
      (_key, item) => (item?.constructor === Object ? Object.fromEntries(Object.entries(item).sort()) : item),
    );
  });

windowTest(
  'build a project, save, quit, reopen, and export each format',
  openDesktop,
  async ({ app, page, saved, exited }) => {
    await page.getByText('BKW, 2D Maxwell molecules').click();
    await expectCompleted(page, 1);
    await field(page, 'method.type').selectOption('classical');
    await field(page, 'name').fill(AWKWARD);
    await button(page, 'Run').click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(AWKWARD);
    await expectCompleted(page, 1);
    await expect(page.locator('b')).toHaveCount(0);
    await button(page, 'Notes').click();
    await page.getByRole('textbox', { name: 'Notes' }).pressSequentially('Both agree.');

    await button(page, 'Compare runs').click();
    await page.getByTitle('method.type').click();
    await expect(page.locator('tbody tr').first()).toContainText('classical');
    expect(
      readFileSync(await saved(() => button(page, 'Table as LaTeX').click(), 'runs.tex'), 'utf8'),
    ).toContain('=1+1 \\textless{}b\\textgreater{}\\& &');
    await button(page, 'Select all').click();
    await button(page, 'Overlay').click();
    const chart = page.getByRole('img', { name: 'Comparison' });
    await expect(chart).toHaveAttribute('data-lines', '2');
    const data = join(scratch(), 'measured.csv');
    writeFileSync(data, 'time;entropy\n0,25;-2,75\n0,5;-2,78\n');
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      button(page, 'Add a table…').click(),
    ]);
    await chooser.setFiles(data);
    await button(page, 'Add').click();
    await expect(chart).toHaveAttribute('data-lines', '3');
    await chart.hover();
    await page.mouse.wheel(0, -200);
    await expect(page.getByLabel('Start of x')).not.toHaveValue('');
    await button(page, 'Whole range').click();
    await page.getByLabel('Label of x').fill('collision times');

    await expect(page).toHaveTitle(/^Untitled •/);
    const path = await saved(() => menu(app, 'save'), 'study.boltz');
    await expect(page).toHaveTitle('study – Boltzmann Workbench');
    const before = await storedBits(page);
    await app.evaluate(({ app }) => app.quit()).catch(() => undefined);
    await exited;

    const again = await openDesktop({ operands: [path] });
    try {
      const { page, saved } = again;
      await button(page, 'Comparison').click();
      expect(await storedBits(page)).toBe(before);
      await expect(page.getByRole('img', { name: 'Comparison' })).toHaveAttribute('data-lines', '3');
      const exported = async (label, name) =>
        readFileSync(await saved(() => button(page, label).click(), name), 'latin1');
      expect(await exported('Export SVG', 'a.svg')).toMatch(
        /(?=[^]*collision times)[^]*=1\+1 &lt;b&gt;&amp;/,
      );
      expect(await exported('Export PDF', 'a.pdf')).toMatch(/^%PDF[^]*STIXTwoText/);
      expect(Buffer.from(await exported('Export PNG', 'a.png'), 'latin1').readUInt32BE(16)).toBe(1016);
      const both = readColumns(await saved(() => button(page, 'All columns as CSV').click(), 'both.csv'));
      expect(both.run.at(-1)).toBe(`'${AWKWARD}`);
      expect(Math.max(...both.error_l1)).toBeLessThan(2e-5);

      await page.getByRole('button', { name: `completed ${AWKWARD}` }).click();
      await page.getByRole('slider', { name: 'Time' }).fill('100');
      await expect(page.getByRole('img', { name: 'f at t = 0.5' })).toBeVisible();
      const array = readFileSync(await saved(() => choose(page, 'More', 'Export f as .npy…'), 'f.npy'));
      expect(readNpy(array).values.reduce((total, value) => total + value) * (14 / 32) ** 2).toBeCloseTo(
        1,
        9,
      );
      expect(Object.values(unzipSync(readFileSync(path))).some((bytes) => array.equals(bytes))).toBe(true);
      expect(again.errors).toEqual([]);
    } finally {
      await again.close();
    }
  },
);

windowTest('closing with unsaved work asks first', openDesktop, async ({ app, page }) => {
  await button(page, 'New case').click();
  await expect(page).toHaveTitle(/•/);
  const question = await app.evaluate(
    ({ dialog, BrowserWindow }) =>
      new Promise((resolve) => {
        dialog.showMessageBox = async (_window, { message }) => (resolve(message), { response: 2 });
        BrowserWindow.getAllWindows()[0].close();
      }),
  );
  expect(question).toBe('Save the changes to "Untitled"?');
  await menu(app, 'undo');
  await expect(page).toHaveTitle('Untitled – Boltzmann Workbench');
});

windowTest(
  'a dropped case is swept and studied, and the project downloads',
  openBrowser,
  async ({ page, saved }) => {
    await expect(page.getByRole('heading', { name: 'Examples' })).toBeVisible();
    await page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], 'mine.json'));
      dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
    }, '{"velocity": {"dimensions": 2}, "initial": {"type": "expression", "f": "exp(-vx^2/3 - vy^2/2) / 8"}, "time": {"end": 2, "step": 0.8}}');
    await button(page, 'Sweep…').click();
    await page.getByLabel('Values 1').fill('16, 17');
    await expect(page.getByRole('alert')).toContainText('At the point points per axis = 17');
    await page.getByLabel('Values 1').fill('12, 16, 24');
    await button(page, 'Start the sweep').click();
    await expect(page.getByRole('status')).toHaveText('3 of 3 runs completed');
    await expect(page.getByRole('img', { name: 'mine' })).toHaveAttribute('data-points', '3');
    await button(page, 'mine').first().click();
    await button(page, 'Convergence').click();
    await expect(page.getByTestId('verdict')).toContainText('“Largest step” limits the accuracy');
    const path = await saved(() => choose(page, 'Project', 'Save'), 'a.boltz');
    expect(
      Object.keys(unzipSync(readFileSync(path))).filter((name) => name.endsWith('series.csv')),
    ).toHaveLength(8);
  },
);
