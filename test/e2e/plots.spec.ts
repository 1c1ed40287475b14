import { expect } from '@playwright/test';
import { button, expectCompleted, openDesktop, windowTest } from './fronts';

const menu = (app, id) =>
  app.evaluate(({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(), id);

windowTest(
  'the plots of a run, a spectrum and a sweep keep their settings',
  openDesktop,
  async ({ app, page, saved }) => {
    const link = (name) => page.getByRole('navigation').getByRole('button', { name });
    const label = page.getByLabel('Label of x');
    await page.getByText('BKW, 2D Maxwell molecules').click();
    await expectCompleted(page, 1);
    await button(page, 'Enlarge and export: Entropy').click();
    await label.fill('of the run');
    await button(page, 'Close').click();
    await button(page, 'Spectrum').click();
    await page.getByLabel('Wavenumbers').fill('0');
    await page.getByLabel('Wavenumbers').press('Enter');
    await page.getByLabel('Chart', { exact: true }).selectOption('real');
    await label.fill('of the spectrum');
    await button(page, 'Close').click();
    await button(page, 'Sweep…').click();
    await page.getByLabel('Values 1').fill('16, 24');
    await button(page, 'Start the sweep').click();
    await expect(page.getByRole('status')).toHaveText('2 of 2 runs completed');
    await page.getByLabel('y', { exact: true }).fill('H');
    await label.fill('of the sweep');

    await button(page, 'Notes').click();
    const path = await saved(() => menu(app, 'save'), 'plots.boltz');
    await menu(app, 'newProject');
    await expect(link(/BKW/)).toHaveCount(0);
    await app.evaluate(
      ({ dialog }, file) => (dialog.showOpenDialog = async () => ({ filePaths: [file] })),
      path,
    );
    await menu(app, 'openProject');
    await link(/BKW/).last().click();
    await expect(page.getByLabel('y', { exact: true })).toHaveValue('H');
    await expect(label).toHaveValue('of the sweep');
    await link(/^completed /).click();
    await button(page, 'Enlarge and export: Entropy').click();
    await expect(label).toHaveValue('of the run');
    await button(page, 'Close').click();
    await button(page, 'Spectrum').click();
    await expect(page.getByLabel('Wavenumbers')).toHaveValue('0');
    await expect(page.getByLabel('Chart', { exact: true })).toHaveValue('real');
    await expect(label).toHaveValue('of the spectrum');
    await expect(page).toHaveTitle('plots – Boltzmann Workbench');
  },
);
