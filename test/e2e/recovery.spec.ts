import { expect, test } from '@playwright/test';
import { isAlive } from '../../src-main/files/lock';
import { button, cleanUp, expectCompleted, expectState, field, latest, openDesktop, scratch } from './fronts';

test.afterEach(() => {
  delete process.env.BOLTZMANN_CHECKPOINT_SECONDS;
  cleanUp();
});

const processesOf = (app) => app.evaluate(({ app }) => app.getAppMetrics());

test('work outlasts a killed solver, page and app, and no process outlasts the app', async () => {
  process.env.BOLTZMANN_CHECKPOINT_SECONDS = '0.1';
  const profile = scratch();
  const { app, page, exited } = await openDesktop({ profile });
  await page.getByText('BKW, 2D Maxwell molecules').click();
  await expectCompleted(page, 1);
  await button(page, 'Extend…').click();
  await button(page, 'Extend').click();
  await expectCompleted(page, 2);
  await field(page, 'time.step').fill('0,00001');
  await field(page, 'time.end').fill('2');
  await button(page, 'Run').click();
  await expectState(page, 'Running');
  await expect.poll(() => latest(page, 't')).toBeGreaterThan(0.1);

  for (const { pid, name, serviceName } of await processesOf(app))
    if (/solver/i.test(`${name} ${serviceName}`)) process.kill(pid, 'SIGKILL');
  await button(page, 'Continue').click();
  await expectState(page, 'Running');

  const shown = await app.evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const loaded = new Promise((resolve) => webContents.once('did-finish-load', resolve));
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    await loaded;
    return webContents.executeJavaScript(
      "window.desktop.call('getState', {}).then(({ value }) => value.project.runs.length)",
    );
  });
  expect(shown).toBe(2);

  const processes = await processesOf(app);
  process.kill(processes.find(({ type }) => type === 'Browser').pid, 'SIGKILL');
  await exited;
  await expect.poll(() => processes.filter(({ pid }) => isAlive(pid))).toEqual([]);

  const next = await openDesktop({ profile });
  try {
    await button(next.page, 'Restore').click();
    await next.page.getByRole('navigation').getByRole('button', { name: /BKW/ }).last().click();
    expect(await latest(next.page, 't')).toBeGreaterThan(0);
    await button(next.page, 'Continue').click();
    await expectCompleted(next.page, 2);
    expect(await latest(next.page, 'error_l1')).toBeLessThan(1e-4);
    expect(next.errors).toEqual([]);
  } finally {
    await next.close();
  }
});
