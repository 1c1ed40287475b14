import { expect } from '@playwright/test';
import { writeNpy } from '../../src-core/base/npy';
import { button, expectCompleted, field, latest, openBrowser, windowTest } from './fronts';

windowTest(
  'space shows profiles, the history, f at a cell and the oscillation',
  openBrowser,
  async ({ page }) => {
    await button(page, 'New case').click();
    await field(page, 'accuracy').fill('');
    await field(page, 'initial.type').selectOption('maxwellians');
    await button(page, 'Add space').click();
    await field(page, 'initial.modulation').fill('0.1');
    await field(page, 'gas.knudsen').fill('0.1');
    await field(page, 'time.end').fill('8');
    await expect(page.getByTestId('rarefaction')).toContainText('Kn = 0.0199');
    await button(page, 'Run').click();
    await expectCompleted(page, 8);
    for (const name of [
      'Distance from equilibrium',
      'History in x and t',
      'Density at t = 8',
      'Temperature at t = 8',
      'f at t = 8',
    ]) {
      await expect(page.getByRole('img', { name })).toBeVisible();
    }
    await page.getByLabel('Cell along x').fill('16');
    await expect(page.getByText('x = 3.24')).toBeVisible();
    await expect(page.getByText(/H_local oscillates with period 4\.[45]/)).toBeVisible();
  },
);

windowTest('a .npy file is chosen in the form, and Monte Carlo runs it', openBrowser, async ({ page }) => {
  await button(page, 'New case').click();
  await field(page, 'initial.type').selectOption('file');
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    field(page, 'initial.path').click(),
  ]);
  const buffer = Buffer.from(writeNpy({ shape: [8, 8], values: new Float64Array(64).fill(0.5) }));
  await chooser.setFiles({ name: 'square.npy', mimeType: 'application/octet-stream', buffer });
  await expect(field(page, 'initial.path-help')).toContainText(
    'Has the shape (8, 8), but the case needs (32, 32)',
  );
  await page.getByText('Numerical settings').click();
  await field(page, 'velocity.points').selectOption('8');
  await field(page, 'velocity.halfWidth').fill('1');
  await field(page, 'method.type').selectOption('monte-carlo');
  await button(page, 'Run').click();
  await expectCompleted(page, 10);
  expect(await latest(page, 'mass')).toBe(2);
  expect(Math.abs((await latest(page, 'temperature')) - 1 / 3)).toBeLessThan(
    4 * (await latest(page, 'temperature_stderr')),
  );
});
