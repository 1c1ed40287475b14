import type { Changes } from '../case/paths';
import { gridOf, type ResolvedCase } from '../case/resolved';
import { directionsOf } from '../collision/fast';
import { formatNumber } from '../formats/numbers';
import { truncatedShare, viscosityError } from '../plan/box';
import type { Resolution } from '../plan/resolve';
import { Schedule } from '../plan/schedule';
import type { Accuracy } from './accuracy';
import type { Advice, Remedy } from './advice';
import { defaultRadius } from '../plan/resolve-method';

export interface Warning {
  code: string;
  message: string;
  /** The case key to change, and the changes that are expected to cure it. */
  key?: string;
  changes?: Changes;
}

export const warn = (code: string, finding: string, { key, text, changes }: Remedy): Warning => ({
  code,
  message: `${finding} ${text}`,
  key,
  changes,
});

/** Past these, the low moments are no longer good to about three digits. */
export const THRESHOLDS: Required<Accuracy> = {
  massDrift: 1e-9,
  momentumDrift: 1e-3,
  energyDrift: 1e-3,
  edgeMass: 1e-4,
  highModes: 1e-5,
  negativeMass: 1e-3,
};

const TRUNCATION_THRESHOLD = 0.02;

function stepWarning({ resolved, stepLimits }: Resolution, advice: Advice): Warning | undefined {
  const { step } = new Schedule(resolved.time).interval(1);
  const subject = `A step of ${formatNumber(step)} is`;
  if (advice.stepUnstable) {
    return warn(
      'step-unstable',
      `${subject} past the stability limit of about ${formatNumber(stepLimits.stable, 2)}.`,
      advice.shorten,
    );
  }
  if (stepLimits.stiff) {
    const remedy = {
      key: 'time.scheme',
      text: 'Set time.scheme to imex, whose step does not depend on them.',
      changes: { 'time.scheme': 'imex', 'time.step': null },
    };
    return warn('stiff', 'The flow is stiff: collisions force far shorter steps than it needs.', remedy);
  }
  if (step <= stepLimits.accurate) return undefined;
  return warn('step-coarse', `${subject} too long to follow the collisions accurately.`, advice.shorten);
}

function truncationWarning({ resolved, shape }: Resolution, advice: Advice): Warning | undefined {
  const { radius } = resolved.method;
  if (radius === undefined) return undefined;
  const usual = defaultRadius(resolved.method.type, gridOf(resolved).halfWidths);
  if (radius > 1.1 * usual) {
    return warn(
      'aliasing',
      `The truncation radius of ${formatNumber(radius)} is too large for the box: collisions with its periodic images may speed the relaxation by several per cent.`,
      {
        key: 'method.radius',
        text: `Lower method.radius to ${formatNumber(usual)}, or leave it out.`,
        changes: { 'method.radius': null },
      },
    );
  }
  const slowing = Math.max(truncatedShare(shape.outline, radius), viscosityError(shape.outline, radius));
  if (slowing <= TRUNCATION_THRESHOLD) return undefined;
  const shrunk = radius < 0.8 * usual;
  const remedy: Remedy = shrunk
    ? {
        key: 'method.radius',
        text: 'Raise method.radius, or leave it out.',
        changes: { 'method.radius': null },
      }
    : advice.widen;
  const finding = `The truncation radius of ${formatNumber(radius)} leaves out the fastest collisions, which may slow the relaxation by ${formatNumber(100 * slowing, 1)}%.`;
  return warn('truncation', finding, remedy);
}

function directionWarning({ resolved }: Resolution): Warning | undefined {
  const { method, velocity } = resolved;
  if (method.type !== 'fast') return undefined;
  const count = velocity.dimensions === 2 ? (method.angles ?? 0) : directionsOf(resolved).length;
  if (count >= (velocity.dimensions === 2 ? 3 : 25)) return undefined;
  const [key, value] = method.degree === undefined ? ['method.angles', 8] : ['method.degree', 17];
  const finding = `With ${count} direction${count === 1 ? '' : 's'}, Q can be off by over 10% where f is not isotropic.`;
  return warn('few-directions', finding, {
    key,
    text: `Raise ${key} to ${value}.`,
    changes: { [key]: value },
  });
}

export function forecastWarnings(resolution: Resolution, advice: Advice): Warning[] {
  const collides = resolution.resolved.gas.constant > 0;
  return [
    stepWarning(resolution, advice),
    ...(collides ? [truncationWarning(resolution, advice), directionWarning(resolution)] : []),
  ].filter((warning) => warning !== undefined);
}

/** Ripples from a coarse grid reach the edge too, so the likelier cause gives the remedy. */
function gridRemedy({ edgeMass = 0, highModes = 0 }: Accuracy, advice: Advice): Remedy {
  const underResolved = highModes / THRESHOLDS.highModes > edgeMass / THRESHOLDS.edgeMass;
  return advice.boxTooSmall || !underResolved ? advice.widen : advice.refine;
}

export function accuracyWarnings(accuracy: Accuracy, advice: Advice): Warning[] {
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
    return value > THRESHOLDS[measure] ? [warn(code, finding(formatNumber(value, 2)), remedy)] : [];
  });
}

export function breakdownWarning(
  time: number,
  accuracy: Accuracy,
  advice: Advice,
  coarseStep: boolean,
): Warning {
  const finding = `The solution broke down at t = ${formatNumber(time)}: f grew without bound or lost its sign.`;
  if (advice.stepUnstable || coarseStep) return warn('breakdown', finding, advice.shorten);
  const remedy = gridRemedy(accuracy, advice);
  return warn('breakdown', finding, { ...remedy, text: `${remedy.text} A shorter time.step may help too.` });
}

export function noiseFloorWarning({ method }: ResolvedCase, advice: Advice): Warning {
  const balance: Remedy = {
    key: 'method.balanced',
    text: 'Set method.balanced to lower the floor.',
    changes: { 'method.balanced': true },
  };
  return warn(
    'noise-floor',
    'The damping was fitted close to the noise floor of H_local.',
    method.balanced ? advice.widen : balance,
  );
}

export function unsteadyWarning({ time }: ResolvedCase, residual: number): Warning {
  const remedy = {
    key: 'time.end',
    text: `Raise time.end to ${formatNumber(2 * time.end)}.`,
    changes: { 'time.end': 2 * time.end },
  };
  return warn('not-steady', `The residual is still ${formatNumber(residual, 2)}, above time.steady.`, remedy);
}
