import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { join } from 'node:path';
import { button, openBrowser, windowTest } from './fronts';

/** With this set to a folder, each view is saved there as a picture. */
const PICTURES = process.env.BOLTZMANN_SCREENSHOTS;

async function faultsOf(page, theme) {
  // Loading axe again for each view would take longer than its checks.
  const axeSource = (await page.evaluate(() => 'axe' in window)) ? ';' : undefined;
  const axe = new AxeBuilder({ page, axeSource }).setLegacyMode().options({ resultTypes: ['violations'] });
  // The themes differ only in their colours.
  if (theme === 'dark') axe.withRules('color-contrast');
  const { violations } = await axe.analyze();
  return violations
    .filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 140)}`));
}

windowTest(
  'axe finds no serious fault in any view or dialog, light or dark',
  openBrowser,
  async ({ page }) => {
    const faults = [];
    const check = (view, shown) =>
      test.step(view, async () => {
        await expect(shown.first()).toBeVisible();
        for (const theme of ['dark', 'light']) {
          await page.emulateMedia({ colorScheme: theme });
          await expect(page.locator('html')).toHaveAttribute('data-theme', theme);
          if (PICTURES) await page.screenshot({ path: join(PICTURES, `${view} ${theme}.png`) });
          faults.push(...(await faultsOf(page, theme)).map((fault) => `${view}, ${theme}: ${fault}`));
        }
      });
    const checkDialog = async (view, shown = page.getByRole('dialog')) => {
      await check(view, shown);
      await page.keyboard.press('Escape');
    };
    const navigation = page.getByRole('navigation');
    const link = (name) => navigation.getByRole('button', { name });
    const chart = page.getByRole('main').getByRole('img');
    const fromMenu = async (item) => {
      await navigation.getByText('Project', { exact: true }).click();
      await button(navigation, item).click();
    };
    const choose = async (item, paths) => {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), fromMenu(item)]);
      await chooser.setFiles(paths);
    };

    await check('examples', page.getByRole('heading', { name: 'Examples' }));
    await choose('Open…', 'test/fixtures/formats/project-1.boltz');
    await check('runs', page.getByRole('table'));
    await link(/^\w+ Entropy oscillations/).click();
    await check('run in space', chart);
    await button(page, 'Extend…').click();
    await checkDialog('extend');
    await button(page, 'Enlarge and export: Entropy').click();
    await checkDialog('enlarged chart');
    await link('BKW').last().click();
    await check('sweep', chart);
    await button(navigation, 'Figure').click();
    await check('figure', chart);
    await button(navigation, 'data').click({ button: 'right' });
    await check('table and its menu', page.getByRole('menu'));
    await page.getByRole('menuitem', { name: 'Delete' }).click();
    await checkDialog('deletion');

    await link('BKW').first().click();
    await check('case', page.getByTestId('cost'));
    await button(page, 'Sweep…').click();
    await checkDialog('sweep dialog');
    await button(page, 'Spectrum').click();
    await checkDialog('spectrum', page.getByRole('dialog').getByRole('img'));

    await page.getByText('Engine and threads').click();
    await button(page, 'Time the engines').click();
    await checkDialog('engines', page.getByRole('dialog').getByRole('table'));
    await button(navigation, 'New case').click();
    await check('kinds of problem', button(page, 'Couette flow in SI'));
    await button(page, 'Couette flow in SI').click();
    await check('sketch', page.getByRole('button', { name: /^Right wall/ }));
    await page.getByLabel('Made of').selectOption('mixture');
    await check('mixture', page.getByRole('table', { name: 'Species' }));

    page.once('dialog', (question) => question.accept());
    await choose('Open…', 'test/fixtures/formats/steady-project-1.boltz');
    await link('converged').click();
    await check('steady run', chart);
    await button(navigation, 'Notes').click();
    await page.keyboard.press('ControlOrMeta+d');
    await check('notes and an error', page.getByRole('alert'));
    await button(page, 'Dismiss').last().click();
    await choose('Import cases or tables…', [
      'test/fixtures/tables/digitised-curves.csv',
      'test/fixtures/tables/percent.csv',
      'LICENSE',
    ]);
    await checkDialog('preview');
    await fromMenu('Paste a table…');
    await page.getByLabel('Text of the table').fill('Kn  T [K]\n0.1 300\n1 310 # doubtful');
    await checkDialog('paste');
    expect(faults).toEqual([]);
  },
);
