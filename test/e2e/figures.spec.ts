import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { ask, button, expectCompleted, openDesktop, windowTest } from './fronts';

const TORUS = {
  name: 'Shear',
  velocity: { dimensions: 2, points: 16, halfWidth: 6 },
  initial: { type: 'expression', f: '(2 + cos(x)) exp(-((vx - 0.2 sin(y))^2 + vy^2) / 2) / (2pi)' },
  space: { length: ['2pi', '2pi'], cells: 12 },
  method: { type: 'bgk' },
  time: { end: 1, outputEvery: 0.1 },
};

windowTest(
  'a field is read, cut, played and filmed, and bad input gets a message',
  openDesktop,
  async ({ page, saved }) => {
    await ask(page, 'addCase', { draft: TORUS });
    await button(page.getByRole('navigation'), 'Shear').click();
    await button(page, 'Run').click();
    await expectCompleted(page, 1);
    await page.getByRole('slider', { name: 'Time' }).fill('0');
    await expect(page.getByRole('img', { name: 'f at t = 0', exact: true })).toBeVisible();
    await button(page, 'Enlarge and export: Density at t = 0').click();
    await button(page, 'Keep as a figure').click();
    const chart = page.getByRole('img', { name: 'Density', exact: true });
    await expect(page.getByRole('dialog')).toHaveCount(0);
    await chart.hover();
    const reading = await page.getByTestId('reading').textContent();
    const [value, x] = /= (\S+) at (\S+),/.exec(reading).slice(1).map(Number);
    const width = Math.PI / 6;
    expect(value).toBeCloseTo(2 + Math.cos((Math.floor(x / width) + 0.5) * width), 3);

    await button(page, 'Add a line cut').click();
    await expect(chart).toHaveAttribute('data-lines', '1');
    await page.getByText('Errors, fit, second axis').click();
    await page.getByLabel('Fit', { exact: true }).selectOption({ label: 'Fit: your own formula' });
    await page.getByLabel('model').fill('a + b cos(x)');
    await expect(page.getByTestId('fit')).toHaveText(/a = (2\.000|1\.999|2 ).*b = (1\.000|0\.999|1 )/);

    const formula = page.getByLabel('y', { exact: true });
    await formula.fill('<img src=x onerror=alert(1)>');
    await expect(page.getByRole('alert')).toHaveText(/^y: cannot read "<img src=x/);
    await button(page, 'Choose a column for y').click();
    await page.getByLabel('Search the columns').fill('heat flux q_y');
    await page.keyboard.press('Enter');
    await expect(formula).toHaveValue('heat_flux_y');
    await formula.fill('density');
    await page.getByLabel('Title').fill('$\\frac{<b>$');
    await expect(page.getByTestId('remark').first()).toHaveText(
      /The TeX in "\$\\+frac\{<b>\$" is shown as typed/,
    );
    await expect(page.locator('main img, main b')).toHaveCount(0);

    await button(page, 'Play').click();
    await expect(page.getByText(/^Showing t = 0\.\d/)).toBeVisible();
    await expect(page.getByText('Showing the latest')).toBeVisible();
    const film = readFileSync(await saved(() => button(page, 'Export a film').click(), 'a.gif'), 'latin1');
    expect(film.split('!\xf9\x04').length - 1).toBe(11);
  },
);
