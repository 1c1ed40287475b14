/** The two figures of docs/tutorial.md, each from a blank project. */
import { expect } from '@playwright/test';
import { copyFileSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { boltzmann } from '../support/command';
import { expectWithin, largest, readColumns } from '../support/numbers';
import { button, expectState, field, menu, openDesktop, scratch, windowTest } from './fronts';

/** With this set to a folder, the figures and their projects are kept there. */
const PICTURES = process.env.BOLTZMANN_SCREENSHOTS;
const MOST_ACTIONS = 24;

/** Each action is one click, one choice or one typed value. */
async function perform(actions) {
  expect(actions.length).toBeLessThanOrEqual(MOST_ACTIONS);
  for (const action of actions) await action();
}

const type = (input, text) => async () => {
  await input.fill(text);
  await input.blur();
};

const exportOf = ({ page, saved }, label, name) => saved(() => button(page, label).click(), name);

/** Gives the plotted values by line, after seeing that the window and the command line draw the saved figure as before. */
async function valuesAfterReopening(front, name) {
  const { app, page, saved } = front;
  const drawn = (path) => readFileSync(path, 'utf8').replace(/cl_\w+|<metadata>.*<\/metadata>/gs, '');
  const before = drawn(await exportOf(front, 'Export SVG', 'before.svg'));
  const project = await saved(() => menu(app, 'save'), `${name}.boltz`);
  if (PICTURES) copyFileSync(project, join(PICTURES, basename(project)));
  const title = await page.getByRole('heading', { level: 1 }).textContent();
  await menu(app, 'newProject');
  await expect(page).toHaveTitle(/^Untitled/);
  await app.evaluate(
    ({ dialog }, file) => (dialog.showOpenDialog = async () => ({ filePaths: [file] })),
    project,
  );
  await menu(app, 'openProject');
  await button(page.getByRole('navigation'), title).last().click();
  await expect(page.getByRole('img', { name: title }).locator('canvas').first()).toBeVisible();
  await expect(page.getByTestId('remark').or(page.getByRole('alert'))).toHaveCount(0);
  expect(drawn(await exportOf(front, 'Export SVG', 'after.svg'))).toBe(before);
  const out = join(scratch(), 'command.svg');
  expect(boltzmann('export', project, '--figure', title, '--out', out).status).toBe(0);
  expect(drawn(out)).toBe(before);
  const { line, x, y } = readColumns(await exportOf(front, 'Values as CSV', 'values.csv'));
  const pointsOf = (label) => x.flatMap((place, row) => (line[row] === label ? [[place, y[row]]] : []));
  return [...new Set(line)].map(pointsOf);
}

windowTest("argon Couette flow, swept in pressure, lies on Sone's points", openDesktop, async (front) => {
  const { page } = front;
  const inLayer = (number, label) =>
    page.getByRole('group', { name: `Layer ${number}` }).getByLabel(label, { exact: true });
  let chooser;
  await perform([
    () => button(page, 'New case').click(),
    () => button(page, 'Couette flow in SI').click(),
    type(field(page, 'accuracy'), '0.01'),
    () => button(page, 'Sweep…').click(),
    type(page.getByLabel('From 1'), '0.3'),
    type(page.getByLabel('To 1'), '100'),
    type(page.getByLabel('Points 1'), '8'),
    async () => {
      await button(page, 'Start the sweep').click();
      await expectState(page, '8 of 8 runs completed');
    },
    () => button(page, 'Keep as a figure').click(),
    async () => {
      await expect(button(page, 'Keep as a figure')).toBeHidden();
      await type(inLayer(1, 'x'), 'kn')();
    },
    type(inLayer(1, 'y'), '-wall_left_stress_xy / pressure * thermal_speed / wall_speed'),
    async () =>
      ([chooser] = await Promise.all([
        page.waitForEvent('filechooser'),
        button(page, 'Add a table…').click(),
      ])),
    () => chooser.setFiles('assets/tutorial/sone-1990.csv'),
    () => button(page, 'Add').click(),
    type(inLayer(2, 'x'), '0.768 Kn'),
    type(inLayer(2, 'y'), 'sqrt(2) stress'),
    type(page.getByLabel('Label of y'), 'reduced stress $-P_{xy} v_0 / (p U)$'),
    type(page.getByLabel('Label of line 1'), 'argon'),
    type(page.getByLabel('Label of line 2'), 'hard spheres, Sone et al. (1990)'),
    async () =>
      expect(readFileSync(await exportOf(front, 'Export PDF', 'couette.pdf'), 'latin1')).toMatch(
        /^%PDF[^]*STIXTwoText/,
      ),
  ]);
  await expect(page.getByLabel('log x')).toBeChecked();
  const [argon, published] = await valuesAfterReopening(front, 'couette');
  expect([argon.length, published.length]).toEqual([8, 5]);
  // At one viscosity, the gas matters little. The reciprocal of the stress is nearly straight in 1/Kn.
  for (const [kn, stress] of published) {
    const next = argon.findIndex(([place]) => place > kn);
    const [[x0, y0], [x1, y1]] = argon.slice(next - 1).map((point) => point.map((value) => 1 / value));
    expectWithin(1 / (y0 + ((y1 - y0) * (1 / kn - x0)) / (x1 - x0)), stress, 0.02);
  }
});

windowTest('a shock at Mach 3 shows its profiles and f at three places', openDesktop, async (front) => {
  const { page } = front;
  await perform([
    () => button(page, 'New case').click(),
    () => button(page, 'Normal shock in scaled units').click(),
    async () => {
      await button(page, 'Run').click();
      await expectState(page, 'Completed');
    },
    () => button(page, 'Make a figure').click(),
    type(page.getByLabel('Label of y'), 'normalised profiles'),
    () => page.getByLabel('Add a panel').selectOption({ label: 'Distribution f' }),
    type(page.getByLabel('places'), '-2, -0.5, 3'),
    async () =>
      expect(readFileSync(await exportOf(front, 'Export PDF', 'shock.pdf'), 'latin1')).toMatch(/^%PDF/),
  ]);
  const [density, velocity, temperature, ...distributions] = await valuesAfterReopening(front, 'shock');
  const ends = (points) => [points[0][1], points.at(-1)[1]];
  expect([density, velocity, temperature].map(ends)).toEqual([
    [0, 1],
    [1, 0],
    [0, 1],
  ]);
  // With a constant flux of mass, and a compression of 3: u/u₁ = 1/(1 + 2ρ̂).
  expect(
    largest(density.map(([, share], row) => (1 + 2 * velocity[row][1]) / 3 - 1 / (1 + 2 * share))),
  ).toBeLessThan(0.01);
  // f carries that flux at each place, 3 √(5/3), and so does its Maxwellian.
  expect(distributions).toHaveLength(6);
  for (const points of distributions)
    expectWithin(
      points.reduce((flux, [speed, f]) => flux + speed * f, 0) * (points[1][0] - points[0][0]),
      3 * Math.sqrt(5 / 3),
      0.01,
    );
});
