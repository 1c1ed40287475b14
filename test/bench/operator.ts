import { example, plan } from '../support/run';
import { startBaseline } from './baseline';
import { interleave, report, secondsPerStep } from './measure';

const GRIDS = [
  { label: '64², M = 16', draft: example('two-beams-2d'), steps: 400, targets: { wasm: 1 } },
  {
    label: '32³, 55 directions',
    draft: example('two-beams-3d'),
    steps: 10,
    targets: { wasm: 0.75 },
    scaling: { wasm: 1.6 },
  },
];

export async function operator() {
  for (const { label, draft, steps, targets, scaling = {} } of GRIDS) {
    const baseline = startBaseline(plan(draft));
    const perEvaluation = (options) => async () => (await secondsPerStep(draft, steps, options)) / 2;
    const over = await interleave({
      fftw: baseline.measure,
      one: perEvaluation({ engine: 'wasm', threads: 1 }),
      two: perEvaluation({ engine: 'wasm', threads: 2 }),
    });
    baseline.close();
    report(
      `${label}: textbook FFTW, per evaluation`,
      over(({ fftw }) => 1000 * fftw.evaluation),
      { unit: ' ms' },
    );
    report(
      `${label}: wasm over the baseline`,
      over(({ fftw, one }) => fftw.evaluation / one),
      { unit: '×', least: targets.wasm },
    );
    report(
      `${label}: wasm, two threads over one`,
      over(({ one, two }) => one / two),
      { unit: '×', least: scaling.wasm },
    );
  }
}
