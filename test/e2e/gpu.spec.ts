import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { readNpy, writeNpy } from '../../src-core/base/npy';
import { holdBelow } from '../support/figures';
import { button, expectCompleted, field, latest, openDesktop, scratch, windowTest } from './fronts';

/** Runs a case through the page's own bridge, and gives its summary and final f. */
async function runCase({ app, page }, draft, engine, array) {
  const filePath = `${scratch()}/f.npy`;
  await app.evaluate(
    ({ dialog }, path) => (dialog.showSaveDialog = async () => ({ filePath: path })),
    filePath,
  );
  const status = await page.evaluate(
    async ([draft, engine, bytes]) => {
      const ask = async (name, request) => {
        const { value, problems } = await window.desktop.call(name, request);
        if (problems) throw new Error(JSON.stringify(problems));
        return value;
      };
      const caseId = await ask('addCase', { draft });
      if (bytes)
        await ask('attachFile', {
          caseId,
          file: { name: 'f.npy', bytes: Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0)) },
        });
      const runId = await ask('startRun', { caseId, options: { engine } });
      for (;;) {
        const status = (await ask('getState', {})).statuses[runId];
        if (status.error) throw new Error(status.error);
        if (status.summary) return ask('exportRun', { runId, part: 'distribution' }).then(() => status);
        await new Promise((resolve) => setTimeout(resolve, 50));
      }
    },
    [draft, engine, array && Buffer.from(writeNpy(array)).toString('base64')],
  );
  return { summary: status.summary, f: readNpy(readFileSync(filePath)).values };
}

const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

windowTest('the WebGL kernels are within 1e-5 of reference on random data', openDesktop, async (front) => {
  let seed = 1;
  for (const [points, method, space] of [
    [[32, 24], { angles: 8 }],
    [[12, 16], { angles: 3, dealias: true }, { length: 1e9, cells: 3 }],
    [[8, 16, 12], { degree: 9 }],
    [[8, 8, 8], { angles: 17 }, { length: 1e9, cells: 2 }],
  ]) {
    const shape = [...(space ? [space.cells] : []), ...points];
    const values = Float64Array.from(
      { length: shape.reduce((left, right) => left * right) },
      () => (seed = (seed * 48271) % 2147483647) / 2147483647,
    );
    // One short step, whose change is Δt · Q.
    const draft = {
      velocity: { dimensions: points.length, points, halfWidth: 5 },
      initial: { type: 'file' },
      method,
      space,
      time: { end: 1e-7, step: 1e-7 },
    };
    const [expected, actual] = [
      await runCase(front, draft, 'reference', { shape, values }),
      await runCase(front, draft, 'gpu', { shape, values }),
    ];
    expect(actual.summary).toMatchObject({ engine: 'gpu', engineReason: 'asked for' });
    const gap =
      largest(actual.f.map((value, point) => value - expected.f[point])) /
      largest(expected.f.map((value, point) => value - values[point]));
    holdBelow(`GPU, ${points.join('×')}: relative gap from reference`, gap, 1e-5);
    // Double precision would agree far better, so this was the device.
    expect(gap).toBeGreaterThan(1e-9);
  }
});

windowTest('BKW passes on the GPU, and the engines can be timed', openDesktop, async ({ page }) => {
  await button(page, 'New case').click();
  await field(page, 'accuracy').fill('');
  await field(page, 'time.end').fill('1');
  await page.getByText('Engine and threads').click();
  await page.getByLabel('Engine', { exact: true }).selectOption('gpu');
  await button(page, 'Run').click();
  await expectCompleted(page, 1);
  await expect(page.getByTestId('progress')).toContainText('on gpu');
  holdBelow('GPU, BKW: L¹ error', await latest(page, 'error_l1'), 1e-4);
  await button(page, 'Time the engines').click();
  await expect(page.getByRole('table', { name: 'Engines' }).getByRole('row', { name: /^gpu/ })).toHaveText(
    /^gpu\s*\d/,
  );
});

const RELAXING = {
  velocity: { dimensions: 2, points: 32, halfWidth: 8 },
  initial: {
    type: 'maxwellians',
    components: [0.5, -0.5].map((speed) => ({ density: 0.5, velocity: [speed, 0], temperature: 1 })),
  },
  method: { angles: 4, balanced: true },
  time: { end: 60, step: 0.4 },
};

windowTest('a result near the single-precision floor is warned of', openDesktop, async (front) => {
  const codes = async (end) =>
    (await runCase(front, { ...RELAXING, time: { end, step: 0.4 } }, 'gpu')).summary.warnings.map(
      ({ code }) => code,
    );
  expect(await codes(4)).not.toContain('single-precision');
  expect(await codes(60)).toContain('single-precision');
});

/** Runs in the hidden page. It counts results and not seconds, so the loss comes at the same step on any machine. */
function loseContextMidway() {
  const { readPixels } = WebGL2RenderingContext.prototype;
  let results = 0;
  WebGL2RenderingContext.prototype.readPixels = function (...operands) {
    readPixels.apply(this, operands);
    if (++results === 20) this.getExtension('WEBGL_lose_context').loseContext();
  };
}

windowTest('a lost context carries on on the processor, and says so', openDesktop, async (front) => {
  const draft = { ...RELAXING, time: { end: 4, step: 0.001, outputEvery: 1 } };
  await front.app.evaluate(({ app }, script) => {
    app.on('web-contents-created', (_event, contents) => {
      // The hidden page hears of the run only once the script is in place.
      const send = contents.send.bind(contents);
      let prepared;
      contents.send = (...message) =>
        void (prepared ??= contents.executeJavaScript(script)).then(() => send(...message));
    });
  }, `(${loseContextMidway})()`);
  const [{ summary, f }, expected] = [
    await runCase(front, draft, 'gpu'),
    await runCase(front, draft, 'wasm'),
  ];
  expect(summary.status).toBe('completed');
  expect(summary.warnings.map(({ code }) => code)).toContain('gpu-lost');
  expect(largest(f.map((value, point) => value - expected.f[point]))).toBeLessThan(1e-8);
});
