import { formatNumber } from '../../base/number-format';
import { warn, type Remedy, type Warning } from '../../base/warnings';
import type { Advice } from '../../case/approach';
import {
  smoothThresholdsFor,
  THRESHOLDS,
  thresholdsFor,
  worstAccuracy,
  type Accuracy,
} from '../../diagnostics/series/accuracy';
import type { MonitorFactory } from './monitor';

/** Ripples from a coarse grid reach the edge too, so the likelier cause gives the remedy. */
function gridRemedy({ edgeMass = 0, highModes = 0 }: Accuracy, advice: Advice): Remedy {
  const underResolved = highModes / THRESHOLDS.highModes > edgeMass / THRESHOLDS.edgeMass;
  return advice.boxTooSmall || !underResolved ? advice.widen : advice.refine;
}

function accuracyWarnings(accuracy: Accuracy, advice: Advice, thresholds: Required<Accuracy>): Warning[] {
  const cause = advice.stepUnstable ? advice.shorten : gridRemedy(accuracy, advice);
  const rules: [keyof Accuracy, string, (size: string) => string, Remedy][] = [
    ['edgeMass', 'edge-mass', (size) => `A share of ${size} of the mass lies at the edge of the box.`, cause],
    [
      'highModes',
      'high-modes',
      (size) => `The highest modes hold a share of ${size} of the spectrum.`,
      advice.refine,
    ],
    [
      'negativeMass',
      'negative-mass',
      (size) => `A share of ${size} of the mass is negative.`,
      advice.stepUnstable ? cause : advice.refine,
    ],
    ['massDrift', 'mass-drift', (size) => `The mass drifted by ${size}.`, cause],
    ['momentumDrift', 'momentum-drift', (size) => `The momentum drifted by ${size}.`, cause],
    ['energyDrift', 'energy-drift', (size) => `The energy drifted by ${size}.`, cause],
  ];
  return rules.flatMap(([measure, code, finding, remedy]) => {
    const value = accuracy[measure] ?? 0;
    return value > thresholds[measure] ? [warn(code, finding(formatNumber(value, 2)), remedy)] : [];
  });
}

function breakdownWarning(
  time: number,
  accuracy: Accuracy,
  advice: Advice,
  warnings: readonly Warning[],
): Warning {
  const coarseStep = warnings.some(({ key }) => key === 'time.step');
  const finding = `The solution broke down at t = ${formatNumber(time)}: f grew without bound or lost its sign.`;
  if (advice.stepUnstable || coarseStep) return warn('breakdown', finding, advice.shorten);
  const remedy = gridRemedy(accuracy, advice);
  return warn('breakdown', finding, { ...remedy, text: `${remedy.text} A shorter time.step may help too.` });
}

/** Keeps the worst value of each sign of error, and warns of those past their thresholds. */
export const accuracyMonitor: MonitorFactory = (plan, problem) => {
  const { advice } = plan;
  return (
    advice && {
      observe(log, row, time, cells) {
        log.accuracy = worstAccuracy(log.accuracy, problem, log.first, row, time, cells);
      },
      // Measured errors make these signs needless.
      warnings({ accuracy, first }) {
        const smooth = smoothThresholdsFor(problem);
        const thresholds = first.high_modes > smooth.highModes ? smooth : thresholdsFor(problem);
        return plan.case.accuracy === undefined ? accuracyWarnings(accuracy, advice, thresholds) : [];
      },
      conclude: ({ accuracy }, { status, time }) => ({
        warnings: status === 'failed' ? [breakdownWarning(time, accuracy, advice, plan.warnings)] : [],
      }),
    }
  );
};
