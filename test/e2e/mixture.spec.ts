import { expect } from '@playwright/test';
import { button, expectCompleted, field, latest, openDesktop, useOneThread, windowTest } from './fronts';

windowTest(
  'a gas becomes a mixture, whose species are edited, run and charted',
  openDesktop,
  async ({ page }) => {
    const table = page.getByRole('table', { name: 'Species' });
    const fractions = page.getByRole('group', { name: 'Fractions' });
    const fraction = (species) => page.getByLabel(`Fraction of species ${species}`);
    await button(page, 'New case').click();
    await page.getByLabel('Made of').selectOption('mixture');
    await expect(page.getByText('Velocities now have three components.')).toBeVisible();
    await fraction(1).fill('0.25');
    await expect(fraction(2)).toHaveValue('0.75');

    await button(page, 'Add a species').click();
    await expect(page.getByLabel('Mass of species 3')).toBeFocused();
    await expect(fraction(2)).toHaveValue('0.5');
    await fraction(3).fill('0.9');
    await expect(fractions.getByRole('alert')).toContainText('Must sum to 1');
    await button(page, 'Scale to 1').click();
    await page.getByLabel('Mass of species 3').fill('40');
    await expect(page.getByRole('alert')).toContainText('mass ratio of 40');
    await button(page, 'Remove species 3').click();
    await expect(table.getByRole('row')).toHaveCount(3);
    await expect(fraction(1)).toHaveValue('0.25');

    await field(page, 'method.type').selectOption('bgk');
    await expect(page.getByRole('alert')).toContainText(
      '“BGK model” cannot do mixtures. Choose “Fast spectral” or “Monte Carlo”, or',
    );
    await field(page, 'method.type').selectOption('fast');

    await field(page, 'units').selectOption('si');
    await expect(page.getByLabel('Mass of species 2, in u')).toHaveValue('8');
    await page.getByLabel('Mass of species 2, in u').fill('6');
    await expect(page.getByRole('figure')).toContainText('of masses 4 u and 6 u');
    await field(page, 'units').selectOption('scaled');
    await expect(page.getByLabel('Mass of species 2')).toHaveValue('1.5');

    await field(page, 'accuracy').fill('');
    await field(page, 'velocity.points').selectOption('16');
    await field(page, 'method.degree').selectOption('7');
    await field(page, 'time.end').fill('0.1');
    await useOneThread(page);
    await button(page, 'Run').click();
    await expectCompleted(page, 0.1);
    expect(await latest(page, 'fraction_2')).toBeCloseTo(0.75, 3);
    await expect(page.getByRole('img', { name: 'Temperature of each species' })).toHaveAttribute(
      'data-lines',
      '3',
    );
    const chart = page.getByRole('img', { name: /^f at/ });
    await expect(chart).toHaveAttribute('data-lines', '2');
    await page.getByLabel('Species of f').selectOption('2: Mass 1.5');
    await page.getByLabel('View of f').selectOption('vx-vy');
    await expect(chart).toHaveAttribute('data-lines', '0');
    await expect(page.getByLabel('Species of f')).toHaveValue('2: Mass 1.5');

    await page.getByLabel('Made of').selectOption('single');
    await expect(fractions).toBeHidden();
    await page.getByLabel('Made of').selectOption('mixture');
    await expect(fraction(1)).toHaveValue('0.25');
  },
);
