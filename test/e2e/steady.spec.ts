import { expect } from '@playwright/test';
import { button, expectState, field, openBrowser, windowTest } from './fronts';

windowTest('one click solves a marching run for its steady state', openBrowser, async ({ page }) => {
  const stress = async () => {
    const text = await page.locator('[data-result=wall_left_stress_xy]').textContent();
    return text.split(' ± ').map(Number);
  };
  await button(page, 'New case').click();
  await field(page, 'initial.type').selectOption('maxwellians');
  await field(page, 'method.type').selectOption('bgk');
  await button(page, 'Add space').click();
  await field(page, 'space.length').fill('1');
  await button(page, 'Add left boundary').click();
  await button(page, 'Add right boundary').click();
  await field(page, 'space.right.velocity[1]').fill('0.2');
  // It has hours to go, so the steady run starts only if this one makes way.
  await field(page, 'time.end').fill('1e5');
  await button(page, 'Run').click();
  await button(page, 'Steady state').click();

  const [rare, error] = await stress();
  // Below the stress of free flight.
  expect(rare).toBeLessThan(-0.05);
  expect(rare).toBeGreaterThan(-0.2 / Math.sqrt(2 * Math.PI));
  expect(error).toBeLessThan(-1e-3 * rare);
  await expect(page.getByRole('img', { name: 'stopped' })).toBeVisible();
  for (const name of ['Residual', 'Velocity', 'f'])
    await expect(page.getByRole('img', { name, exact: true })).toBeVisible();
  await expect(page.getByRole('alert')).toHaveCount(0);

  await field(page, 'gas.rarefaction').fill('10');
  await expect(field(page, 'gas.knudsen')).toHaveValue('');
  await page.getByText('Numerical settings').click();
  await page.getByRole('region', { name: 'Steady state' }).getByText('Advanced').click();
  await field(page, 'steady.iterations').fill('2');
  await button(page, 'Run').click();
  await expectState(page, 'Failed');
  await expect(page.getByRole('region', { name: 'Results' })).toHaveCount(0);
  await button(page, 'Apply and run').click();
  // Navier and Stokes, with the slip of the BGK model: p U / (√2 (δ + 2.03)).
  expect((await stress())[0]).toBeCloseTo(-0.2 / (Math.SQRT2 * 12.03), 4);
});
