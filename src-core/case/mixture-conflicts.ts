/** What a mixture needs of the rest of a case. */
import { sum } from '../base/arrays';
import type { Fault } from '../base/errors';
import { LIMITS } from '../base/limits';
import { formatNumber } from '../base/number-format';
import { formatPath, valueAt } from '../base/paths';
import { listOf } from '../base/spelling';
import { isPowerLaw } from '../physics/gases/kernel';
import { SPECIES } from '../physics/gases/species';
import { fractionPaths } from './fractions';
import { COLLISIONS, DEFAULT_COLLISIONS, INITIAL_CONDITIONS, TIME_SCHEMES } from './models';
import { faultsOf, type Rule } from './rules';
import type { Case } from './schema';

type GivenGas = NonNullable<Case['gas']>;

/** Six digits of a third pass. */
const SUM_TOLERANCE = 2e-6;

/** Helium and argon, in their tabulated masses or in whole numbers. */
const MOST_MASS_RATIO = LIMITS.massRatio * (1 + 1e-9);

function fractionRules(checked: Case, count: number): Rule[] {
  return fractionPaths(checked).flatMap((path): Rule[] => {
    const [key, fractions] = [formatPath(path), valueAt(checked, path) as number[] | undefined];
    if (count === 0)
      return [[fractions !== undefined, key, 'is for a mixture. Add gas.mixture, or remove it.']];
    if (!fractions) {
      const isFormula = path.length === 2 && INITIAL_CONDITIONS.get(checked.initial.type).isBySpecies;
      const example = ['1', ...Array<string>(count - 1).fill('0')].join(', ');
      return [
        [
          !isFormula,
          key,
          `is required in a mixture: each species' share of the molecules, such as [${example}].`,
        ],
      ];
    }
    if (fractions.length !== count)
      return [
        [
          true,
          key,
          `must have ${count} numbers, one for each species of gas.mixture, but has ${fractions.length}.`,
        ],
      ];
    const total = sum(fractions);
    const scaled = fractions.map((fraction) => formatNumber(fraction / total, 7)).join(', ');
    const remedy =
      total > 0 ? `Change them, or divide each by that: [${scaled}].` : 'Give some species a share.';
    return [
      [
        Math.abs(total - 1) > SUM_TOLERANCE,
        key,
        `must sum to 1, but sum to ${formatNumber(total, 7)}. ${remedy}`,
      ],
    ];
  });
}

function constituentRules({ mixture = [], constants, constant }: GivenGas, isSi: boolean): Rule[] {
  const isNamed = mixture[0].species !== undefined;
  const masses = mixture.map(({ species, mass = NaN }) => (species ? SPECIES[species].mass : mass));
  const ratio = Math.max(...masses) / Math.min(...masses);
  const isAlike = mixture.every(({ species }) => (species !== undefined) === isNamed);
  const isSquare =
    constants?.length === mixture.length && constants.every((row) => row.length === mixture.length);
  return [
    [mixture.length < 2, 'gas.mixture', 'needs two species or more. Add one, or remove it for a single gas.'],
    [
      !isAlike,
      'gas.mixture',
      'must name the species of all its gases, or of none. Give each a mass and a diameter, or each a species.',
    ],
    ...(isAlike && !isNamed ? mixture : []).flatMap(({ mass, diameter }, index): Rule[] => [
      [mass === undefined, `gas.mixture[${index}].mass`, 'is required, or else the species.'],
      [
        isSi && mass !== undefined && mass > 1e-20,
        `gas.mixture[${index}].mass`,
        'is in kg in SI units, and no molecule is that heavy. Give it with its unit, such as "40 u".',
      ],
      [
        diameter === undefined && !constants,
        `gas.mixture[${index}].diameter`,
        'is required, or else the species or gas.constants.',
      ],
      [
        isSi && diameter !== undefined && diameter > 1e-6,
        `gas.mixture[${index}].diameter`,
        'is in metres in SI units, and no molecule is that large. Give it with its unit, such as "0.36 nm".',
      ],
    ]),
    [
      isAlike && ratio > MOST_MASS_RATIO,
      'gas.mixture',
      `has a mass ratio of ${formatNumber(ratio, 3)}, but one grid of velocities holds at most ${LIMITS.massRatio}, that of argon to helium. Choose species that are nearer in mass.`,
    ],
    ...(constants
      ? ([
          [
            isNamed || isSi,
            'gas.constants',
            'is for model gases in scaled units. Remove it, or give each species a mass in those.',
          ],
          [
            !isSquare,
            'gas.constants',
            `must have ${mixture.length} rows of ${mixture.length} numbers, one for each pair of species.`,
          ],
          [
            isSquare &&
              constants.some((row, own) => row.some((value, other) => value !== constants[other][own])),
            'gas.constants',
            'must be symmetric, or collisions would not conserve momentum. Make each row equal to its column.',
          ],
          [constant === 0, 'gas.constant', 'is 0, which turns collisions off. Remove it, or gas.constants.'],
        ] satisfies Rule[])
      : []),
  ];
}

export function mixtureConflicts(checked: Case): Fault[] {
  const { gas = {}, velocity, initial, method = {}, time, units } = checked;
  if (!gas.mixture)
    return faultsOf([
      [
        gas.constants !== undefined,
        'gas.constants',
        'is for a mixture. Add gas.mixture, or give gas.constant instead.',
      ],
      ...fractionRules(checked, 0),
    ]);
  const methods = COLLISIONS.all.filter(({ takesMixtures }) => takesMixtures).map(({ type }) => type);
  const { type = DEFAULT_COLLISIONS.type } = method;
  const starts = INITIAL_CONDITIONS.all
    .filter(({ takesMixtures }) => takesMixtures)
    .map((model) => model.type);
  return faultsOf([
    [velocity.dimensions !== 3, 'velocity.dimensions', 'must be 3 for a mixture. Or remove gas.mixture.'],
    [
      gas.species !== undefined,
      'gas.species',
      'cannot be given with gas.mixture. Move it into that list, or remove it.',
    ],
    ...constituentRules(gas, units === 'si'),
    [
      gas.kernel !== undefined &&
        (units === 'si' ||
          gas.mixture[0].species !== undefined ||
          !isPowerLaw({ exponent: 0, scattering: 'isotropic', kernel: gas.kernel })),
      'gas.kernel',
      'must in a mixture be a power of g from 0 to 1 times a function of chi, for model gases in scaled units. Change it, or use gas.alpha.',
    ],
    [gas.scattering === 'separable', 'gas.scattering', 'must be "isotropic" in a mixture. Remove it.'],
    [
      !methods.includes(type),
      'method.type',
      `${type} cannot do mixtures. Choose ${listOf(methods)}, or remove gas.mixture.`,
    ],
    [method.precision === 'single', 'method.precision', 'must be "double" in a mixture. Remove it.'],
    [
      method.dealias === true,
      'method.dealias',
      'is not for mixtures. Remove it, and raise velocity.points instead.',
    ],
    [
      !starts.includes(initial.type),
      'initial.type',
      `${initial.type} is for a single gas. In a mixture, choose ${listOf(starts)}.`,
    ],
    [
      time?.scheme !== undefined && TIME_SCHEMES.get(time.scheme).isStiff,
      'time.scheme',
      `${time?.scheme} cannot do mixtures. Leave it out; for a dense flow, use steady.`,
    ],
    ...fractionRules(checked, gas.mixture.length),
  ]);
}
