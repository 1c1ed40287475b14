import { expect } from '@playwright/test';
import { button, expectCompleted, field, openBrowser, windowTest } from './fronts';

windowTest(
  'a new case refines itself to its accuracy, and gives its errors',
  openBrowser,
  async ({ page }) => {
    await button(page, 'New case').click();
    await expect(field(page, 'accuracy')).toHaveValue('0.01');
    await field(page, 'accuracy').fill('1e-4');
    await page.getByText('Numerical settings').click();
    await field(page, 'velocity.points').selectOption('16');
    await page.getByRole('region', { name: 'Time steps' }).getByText('Advanced').click();
    await field(page, 'time.refine').fill('velocity.points');
    await button(page, 'Run').click();
    await expectCompleted(page, 10);
    await expect(page.getByText(/accuracy 1e-4, fast method, (48×48|64×64) points/)).toBeVisible();
    const [value, error] = (await page.locator('[data-result=moment_4]').textContent())
      .split(' ± ')
      .map(Number);
    expect(Math.abs(value - 8 + 2 * Math.exp(-2.5))).toBeLessThanOrEqual(error);
    expect(error).toBeLessThan(8e-4);
    await expect(page.getByRole('img', { name: 'f at t = 10' })).toBeVisible();
    await expect(page.getByRole('alert')).toHaveCount(0);
  },
);
