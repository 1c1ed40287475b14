import { expect } from '@playwright/test';
import { ask, button, openDesktop, windowTest } from './fronts';

const draft = {
  name: 'Three species',
  velocity: { dimensions: 3 },
  gas: { mixture: [1, 0.5, 0.5].map((mass) => ({ mass, diameter: 1 })) },
  method: { type: 'monte-carlo' },
  initial: { type: 'maxwellians', components: [{ density: 1, temperature: 1, fractions: [0.5, 0.2, 0.3] }] },
  time: { end: 1 },
};

windowTest('the spectrum of a mixture lists the diffusion of each pair', openDesktop, async ({ page }) => {
  await ask(page, 'addCase', { draft });
  await button(page.getByRole('navigation'), draft.name).click();
  await button(page, 'Spectrum').click();
  // Two of the species are alike, so these are the values of two at the mass ratio 2: 0.83603 and 0.2973.
  await expect(page.getByTestId('coefficients')).toContainText(
    /Species 1 and 3: diffusion 0\.836\d*, thermal diffusion factor 0\.297/,
  );
  await expect(page.getByRole('dialog')).toContainText(
    'At T = 1, with 50% of species 1, 20% of species 2 and 30% of species 3 by number',
  );
  await expect(page.getByRole('table', { name: 'Diffusion' }).locator('tbody tr')).toHaveCount(3);
  await expect(page.getByRole('img', { name: 'Spectrum' })).toBeVisible();
});
