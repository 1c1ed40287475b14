import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { button, expectState, field, openDesktop, windowTest } from './fronts';

const PRESSURE = 'initial.components[0].pressure';

async function expectAccessible(page) {
  // Electron cannot open the second page in which axe otherwise works.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`)).toEqual([]);
}

windowTest('a kind of problem is sketched, converted, run and swept', openDesktop, async ({ page }) => {
  const [title, rarefaction] = [page.getByRole('heading', { level: 1 }), page.getByTestId('rarefaction')];
  await button(page, 'New case').click();
  await expectAccessible(page);
  await button(page, 'Couette flow in SI').click();
  await expect(field(page, 'velocity.points')).toBeHidden();

  await page.getByRole('button', { name: /^Right wall/ }).click();
  await page.keyboard.type('330');
  await expect(page.getByRole('button', { name: /^Right wall/ })).toContainText('T = 330 K');
  await field(page, 'initial.components[0].density').fill('1 g/m3');
  await expect(field(page, PRESSURE)).toHaveValue('');
  // p = ρkT/m
  await expect(field(page, PRESSURE)).toHaveAttribute('placeholder', '62.47');
  await field(page, PRESSURE).fill('0.5 mbar');
  await expect(field(page, 'initial.components[0].density')).toHaveValue('');
  // δ = pL/(μ√(2kT/m)), with μ = 2.117e-5 (300/273)^0.81 Pa s.
  await expect(rarefaction).toContainText('δ = 6.19');
  await expectAccessible(page);

  await field(page, 'units').selectOption('scaled');
  await expect(field(page, 'space.right.temperature')).toHaveValue('1.1');
  await expect(rarefaction).toContainText('δ = 6.19');
  await field(page, 'method.type').selectOption('bgk');
  await field(page, 'units').selectOption('si');
  await expect(field(page, 'space.right.velocity[1]')).toHaveValue('25');
  await expect(field(page, PRESSURE)).toHaveValue('50');

  await page.getByText('Dark theme').click();
  await button(page, 'Run').click();
  await expectState(page, 'Completed');
  await field(page, PRESSURE).fill('20');
  const differences = page.getByRole('region', { name: 'Differences from the case' });
  await expect(differences).toContainText('Pressure: 50 Pa here, 20 Pa in the case.');
  await page.getByText('Settings of this run').click();
  await expect(page.getByRole('main').getByText('p = 50 Pa')).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Run').click();
  await expect(title).toHaveText('Couette flow, pressure = 20 Pa');
  await expect(differences).toBeHidden();
  await field(page, PRESSURE).fill('-1');
  await button(page, 'Restore the case').click();
  await expect(field(page, PRESSURE)).toHaveValue('20');

  await button(page, 'Sweep…').click();
  await expect(page.getByLabel('Vary 1')).toHaveValue(PRESSURE);
  await expect(page.getByTestId('forecast')).toContainText('Kn from 0.031 to 10');
  await expectAccessible(page);
  await page.getByLabel('From 1').fill('1');
  await page.getByLabel('To 1').fill('10');
  await page.getByLabel('Points 1').fill('3');
  await button(page, 'Start the sweep').click();
  await expect(page.getByRole('status')).toHaveText('3 of 3 runs completed');
  const { value } = await page.evaluate(() => window.desktop.call('getState', {}));
  expect(value.project.runs.at(-2).name).toBe('pressure = 3.16 Pa');
});
