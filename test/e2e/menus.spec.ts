import { expect } from '@playwright/test';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMANDS } from '../../src-main/workbench/commands';
import { ask, button, expectState, openDesktop, scratch, windowTest } from './fronts';

/** Ten million steps, so that it is still under way when it is paused and stopped. */
const SLOW = {
  name: 'Slow',
  velocity: { dimensions: 2, points: 16 },
  initial: { type: 'bkw' },
  time: { end: 100, step: 1e-5 },
};

/**
 * Fires an item of the native menu, and gives whether the page had user activation. Playwright's every look at the
 * page is one, and a refused `window.open` uses that up.
 */
const fireIdle = (app, path) =>
  app.evaluate(async ({ BrowserWindow, Menu }, [id, place]) => {
    // A run opens a hidden one, to look for a GPU.
    const window = BrowserWindow.getAllWindows().find((each) => each.isVisible());
    const wasActive = await window.webContents.executeJavaScript(
      'window.open(), navigator.userActivation.isActive',
    );
    const all = Menu.getApplicationMenu().items.flatMap(({ submenu }) => submenu.items);
    const item = all.find((each) => each.id === id || each.role === id);
    (place === undefined ? item : item.submenu.items[place]).click(undefined, window, window.webContents);
    return wasActive;
  }, path);

windowTest(
  'every item of the native menu works with no recent click',
  openDesktop,
  async ({ app, page, saved }) => {
    const fired = new Set();
    const fire = async (...path) => {
      fired.add(path[0]);
      expect(await fireIdle(app, path)).toBe(false);
    };
    const heading = page.getByRole('heading', { level: 1 });
    const link = (name) => page.getByRole('navigation').getByRole('button', { name });
    const choose = async (id, path) => {
      const chooser = page.waitForEvent('filechooser');
      await fire(id);
      await (await chooser).setFiles(path);
    };

    await fire('newCase');
    await expect(heading).toHaveText('New case');
    await fire('rename');
    await page.getByLabel('New name').fill('First');
    await page.keyboard.press('Enter');
    await fire('duplicate');
    await expect(heading).toHaveText('First (2)');
    await fire('remove');
    await expect(link('First')).toHaveCount(1);
    await fire('undo');
    await expect(link('First')).toHaveCount(2);
    await fire('redo');
    await expect(link('First')).toHaveCount(1);

    await ask(page, 'addCase', { draft: SLOW });
    await link('Slow').click();
    await fire('copyCommand');
    await expect
      .poll(() => app.evaluate(({ clipboard }) => clipboard.readText()))
      .toMatch(/boltzmann run .*time\.end=100/s);
    await fire('run');
    await expect(page.locator('[data-column=t]')).toBeVisible();
    await fire('pause');
    await expectState(page, 'Paused');
    await fire('stop');
    await expectState(page, 'Stopped');
    expect(readFileSync(await saved(() => fire('exportSeries'), 'series.csv'), 'utf8')).toMatch(/^t,.*\n0,/);
    await fire('newFigure');
    await expect.poll(async () => (await ask(page, 'getState')).project.figures).toHaveLength(1);

    await choose('importFiles', 'test/fixtures/tables/tecplot-zones.dat');
    await button(page, 'Add').click();
    await expect(heading).toHaveText('tecplot-zones');
    const folder = join(scratch(), 'stored');
    cpSync('test/fixtures/formats/result-1', folder, { recursive: true });
    await choose('importFolder', folder);
    await expect(heading).toHaveText('stored');
    await app.evaluate(({ clipboard }) => clipboard.writeText('Kn\tQ\n0.1\t2.5\n'));
    await fire('pasteTable');
    await button(page, 'Add').click();
    await expect(page.getByRole('table', { name: 'Pasted table' })).toContainText('2.5');
    await fire('paste');
    await expect(page.getByLabel('Text of the table')).toHaveValue('Kn\tQ\n0.1\t2.5\n');
    await button(page, 'Cancel').click();

    await fire('gallery');
    await expect(heading).toHaveText('Examples');
    const theme = await page.locator('html').getAttribute('data-theme');
    await fire('theme');
    await expect(page.locator('html')).toHaveAttribute('data-theme', theme === 'dark' ? 'light' : 'dark');

    const first = await saved(() => fire('save'), 'first.boltz');
    await saved(() => fire('saveAs'), 'second.boltz');
    await fire('newProject');
    await expect(page).toHaveTitle(/^Untitled –/);
    await fire('openRecent', 0);
    await expect(page).toHaveTitle(/^second –/);
    await app.evaluate(
      ({ dialog }, path) => (dialog.showOpenDialog = async () => ({ filePaths: [path] })),
      first,
    );
    await fire('openProject');
    await expect(page).toHaveTitle(/^first –/);
    expect(Object.keys(COMMANDS).filter((id) => !fired.has(id))).toEqual([]);
  },
);
