import { expect } from '@playwright/test';
import { button, expectState, field, openDesktop, windowTest } from './fronts';

windowTest('a typed kernel is drawn, measured, refused and run', openDesktop, async ({ page }) => {
  const [gas, card] = ['Gas', 'Kernel'].map((name) => page.getByRole('region', { name, exact: true }));
  await button(page, 'New case').click();
  await gas.getByText('Advanced').click();
  await expect(card).toBeHidden();

  // For Maxwell molecules in 2D, μ = 1/∫B sin²χ dχ, which is 12/5 for α = 3.
  await field(page, 'gas.alpha').fill('3');
  await expect(card).toContainText('2.4 at T = 1');
  await field(page, 'gas.kernel').fill('cos(chi)');
  await expect(gas.getByRole('alert')).toContainText('Is negative');
  await expect(field(page, 'gas.alpha')).toHaveValue('');
  await field(page, 'gas.kernel').fill('cos(chi)^2 / pi');
  await expect(card).toContainText('4 at T = 1');
  await expect(card).toContainText(/Prandtl number\s*0.5/);
  await expect(card).toContainText(/\d+ products per direction/);
  await expect(card.getByRole('img').first()).toHaveAttribute('data-lines', '3');

  await button(page, 'Run').click();
  await expectState(page, 'Completed');
});
