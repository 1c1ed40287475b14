import { expect } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { button, openBrowser, scratch, windowTest } from './fronts';

const FILES = {
  'a.csv': '<b>Kn</b>;gas;T (K)\n0,1;Ar;300\n1;He;310\n',
  'b.plt': 'VARIABLES=x,T\nZONE T="cold"\n1 2\n2 3\nZONE T="hot"\n1 4\n',
  c: '# Probe 0 (0 0 0)\n# Time\n1 2\n',
  'broken.dat': 'x T\n1 2\n2 3 4\n3 4\n',
};

windowTest(
  'tables are previewed, and their list obeys the keys and its menu',
  openBrowser,
  async ({ page }) => {
    const heading = page.getByRole('heading', { level: 1 });
    const link = (name) => button(page.getByRole('navigation'), name);
    const choose = (name) => page.getByRole('menuitem', { name }).click();
    const folder = scratch();
    const paths = Object.entries(FILES).map(
      ([name, text]) => (writeFileSync(join(folder, name), text), join(folder, name)),
    );
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      button(page, 'Import data').click(),
    ]);
    await chooser.setFiles(paths);

    const preview = page.getByRole('region', { name: 'a.csv' });
    await expect(preview.getByRole('columnheader')).toHaveText(['<b>Kn</b>', 'T [K]']);
    await expect(preview.getByRole('cell')).toHaveText(['0.1', '300', '1', '310']);
    await expect(preview.getByLabel('Remarks')).toContainText('The column "gas" was left out');
    await expect(page.getByLabel('Curves').getByRole('listitem')).toHaveText([
      'cold 2 points',
      'hot 1 point',
    ]);
    await expect(page.getByRole('alert')).toContainText('broken.dat: line 3 has 3 values');
    await expect(link('a')).toHaveCount(0);
    await page.keyboard.press('Enter');
    await expect(heading).toHaveText('a');
    await expect(page.getByLabel('Remarks')).toContainText('"gas"');
    await expect(link('broken')).toHaveCount(0);

    await link('a').click();
    await page.keyboard.press('ArrowDown');
    await expect(heading).toHaveText('b');
    await page.keyboard.press('F2');
    await page.getByLabel('New name').fill('zones');
    await page.keyboard.press('Enter');
    await expect(link('zones')).toBeFocused();
    await page.keyboard.press('Delete');
    await expect(link('c')).toBeFocused();
    await expect(link('zones')).toHaveCount(0);
    await page.keyboard.press('ControlOrMeta+z');
    await expect(page.getByText('Undid deleting the table "zones".')).toBeVisible();
    await page.keyboard.press('ControlOrMeta+z');
    await expect(page.getByText('Undid renaming the table "b" to "zones".')).toBeVisible();
    await button(page, 'Show').click();
    await expect(heading).toHaveText('b');

    await link('c').click({ button: 'right' });
    await expect(page.getByRole('menuitem')).toHaveText(['Make a figure', 'Rename', 'Duplicate', 'Delete']);
    for (const key of ['ArrowUp', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
    await expect(heading).toHaveText('c (2)');
    await link('c').click({ modifiers: ['ControlOrMeta'] });
    await link('c').click({ button: 'right' });
    await choose('Delete');
    await expect(page.getByText('Deleted 2 items.')).toBeVisible();
    await expect(page.getByRole('navigation').getByRole('button', { name: /^c( \(2\))?$/ })).toHaveCount(0);

    await page.getByText('Project', { exact: true }).click();
    const [next] = await Promise.all([
      page.waitForEvent('filechooser'),
      button(page, 'Import a result folder…').click(),
    ]);
    await next.setFiles('test/fixtures/formats/result-1');
    await page.getByRole('navigation').getByRole('button', { name: 'result-1' }).click({ button: 'right' });
    await choose('Make a figure');
    await expect(heading).not.toHaveText('result-1');
    const figure = await heading.textContent();
    const run = page.getByRole('navigation').getByRole('button', { name: /^\w+ result-1$/ });
    await run.press('Delete');
    await expect(
      page.getByRole('dialog', { name: 'Delete the run "result-1"?' }).getByRole('listitem'),
    ).toHaveText([figure]);
    await button(page, 'Keep').click();
    await expect(run).toBeFocused();
    await page.keyboard.press('Delete');
    await button(page, 'Delete').click();
    await expect(run).toHaveCount(0);
  },
);
