import { formatEstimate, formatNumber } from '../base/number-format';
import { hasSurfaces, type ResolvedCase } from '../case/resolved';
import { nameOfSpecies, splitSpecies, type Mixture } from '../case/species-names';
import { withUnit, type Units } from '../case/units';
import { unitOf } from '../diagnostics/catalogue';
import { SIDES, type Side } from '../physics/boundaries/boundary';
import type { Summary } from './summary';

/** Whether a run has results with errors. */
export const hasAnswers = ({ status, converged }: Summary, { accuracy }: { accuracy?: number }): boolean =>
  converged ?? (status === 'completed' && accuracy !== undefined);

/** The results that are worth reading: those that symmetry makes zero are left out. */
export function answersOf(
  { results = {} }: Summary,
  units: Pick<Units, 'units'>,
): { name: string; text: string }[] {
  return Object.entries(results)
    .filter(([, { value, error = 0 }]) => Math.abs(value) > error)
    .map(([name, { value, error }]) => ({
      name,
      text: `${formatEstimate(value, error)} ${units.units === 'si' ? (unitOf(name) ?? '') : ''}`.trim(),
    }));
}

export type AnswerGroup = 'main' | 'probes' | 'means';

/** A flow in two dimensions has dozens of results. Its means along the sides only repeat the forces and the heats. */
export function groupOfAnswer(name: string, resolved: Pick<ResolvedCase, 'space'>): AnswerGroup {
  if (name.startsWith('probe_')) return 'probes';
  return hasSurfaces(resolved) && /^mean_|^wall_.*_(stress|heat_flux)_/.test(name) ? 'means' : 'main';
}

/** What a run in time found, in sentences. */
export function findingsOf(summary: Summary, units: Pick<Units, 'units'>): string[] {
  if (summary.converged !== undefined) return [];
  const { oscillation, oscillationNote, wavePeriod, steady, time, results = {} } = summary;
  // With errors, they are among the answers.
  const { walls = {} } = Object.values(results).some(({ error }) => error !== undefined) ? {} : summary;
  const atWall = (side: Side): string | undefined => {
    const values = Object.entries(walls).filter(
      ([name]) => name.startsWith(`wall_${side}_`) && !name.endsWith('xz'),
    );
    const parts = values.map(
      ([name, value]) =>
        `${withUnit(name.replace(`wall_${side}_`, ''), name, units)} = ${formatNumber(value, 5)}`,
    );
    return parts.length > 0 ? `At the ${side} wall: ${parts.join(', ')}.` : undefined;
  };
  const found =
    oscillation &&
    `H_local oscillates with period ${formatNumber(oscillation.period, 4)} and damping ${formatNumber(oscillation.damping, 4)}.`;
  return [
    found,
    wavePeriod === undefined
      ? oscillationNote
      : `The density wave has a period of ${formatNumber(wavePeriod, 4)}.`,
    steady ? `The flow was steady at t = ${formatNumber(time)}.` : undefined,
    ...SIDES.map(atWall),
  ].filter((sentence) => sentence !== undefined);
}

/** The shortcuts that a run took, as a sentence. Undefined if it took none. */
export function describeShortcuts({ symmetries = [], precision }: Summary): string | undefined {
  const used = [
    ...(symmetries.length > 0
      ? [`the symmetr${symmetries.length > 1 ? 'ies' : 'y'} ${symmetries.join(', ')}`]
      : []),
    ...(precision === 'single' ? ['single precision'] : []),
  ];
  return used.length > 0 ? `The run used ${used.join(', and ')}.` : undefined;
}

/** The iterations that the series shows, and those of the second solutions. */
export function describeIterations({ time, steps }: Pick<Summary, 'time' | 'steps'>): string {
  const main = `${time} iteration${time === 1 ? '' : 's'}`;
  return steps > time ? `${main} + ${steps - time} for the errors` : main;
}

export function describeSolution(summary: Summary): string {
  const chosen = Object.entries(summary.settings ?? {}).map(
    ([key, value]) =>
      `${key} ${[value]
        .flat()
        .map((each) => formatNumber(Number(each)))
        .join('×')}`,
  );
  return `${describeIterations(summary)}, ending with ${chosen.join(', ')}`;
}

const RESULT_NAMES: [RegExp, string][] = [
  [/^wall_(\w+)_stress_(xx|yy)$/, 'Pressure on the $1 wall'],
  [/^wall_(\w+)_stress_(..)$/, 'Shear stress $2, $1 wall'],
  [/^wall_(\w+)_heat_flux_.$/, 'Heat flux, $1 wall'],
  [/^wall_([a-z]+)(_\d+)?_force_(.)$/, 'Force along $3 on the $1 wall$2'],
  [/^wall_([a-z]+)(_\d+)?_heat$/, 'Heat into the $1 wall$2'],
  [/^(obstacle_\d+)_force_(.)$/, 'Force along $2 on $1'],
  [/^(obstacle_\d+)_heat$/, 'Heat into $1'],
  [/^mass_flow_z$/, 'Mass flow along the duct'],
  [/^mass_flow_(left|right)(_\d+)?$/, 'Mass flow along x, $1 opening$2'],
  [/^mass_flow_(bottom|top)(_\d+)?$/, 'Mass flow along y, $1 opening$2'],
  [/^conductance$/, 'Conductance times length'],
  [/^rms_speed$/, 'Root-mean-square speed'],
  [/^(probe_\d+)_velocity_(.)$/, 'Velocity along $2 at $1'],
  [/^(probe_\d+)_number$/, 'Number density at $1'],
  [/^(probe_\d+)_fraction$/, 'Mole fraction at $1'],
  [/^(probe_\d+)_(\w+)$/, '$2 at $1'],
  [/^(mean_)?number$/, '$1number density'],
  [/^fraction$/, 'Mole fraction'],
  [/^fraction_spread$/, 'Spread of the mole fraction'],
  [/^shock_lag$/, 'Lag in the shock'],
  [/^velocity_(.)$/, 'Velocity along $1'],
  [/^stress_(..)$/, 'Stress $1'],
  [/^heat_flux_(.)$/, 'Heat flux along $1'],
  [/^moment_4$/, 'Fourth moment'],
  [/^H$/, 'Entropy H'],
  [/^mean_momentum_(.)$/, 'Mass flux along $1'],
  [/^mean_(velocity|heat_flux)_(.)$/, 'Mean $1 along $2'],
  [/^meanFreePath$/, 'Mean free path upstream'],
  [/^kn$/, 'Knudsen number λ/L'],
  [/^delta$/, 'Rarefaction δ'],
];

export function nameOfResult(name: string, gas: Mixture = {}): string {
  const part = splitSpecies(name);
  // The species stands before the place.
  if (part)
    return nameOfResult(part.quantity).replace(
      /(?=, | at | in the |$)/,
      ` of ${nameOfSpecies(gas, part.index)}`,
    );
  const rule = RESULT_NAMES.find(([pattern]) => pattern.test(name));
  const words = (rule ? name.replace(...rule) : name).replaceAll('_', ' ');
  return words[0].toUpperCase() + words.slice(1);
}
