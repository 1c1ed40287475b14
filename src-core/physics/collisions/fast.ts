/** The fast spectral method: the Carleman form of Q, as a sum of products over directions. */
import { product } from '../../base/arrays';
import { once } from '../../base/memo';
import type { Changes } from '../../base/paths';
import { choice, flag, number, optional } from '../../base/schema/fields';
import { warn, type Warning } from '../../base/warnings';
import { Maxwellian } from '../../phase-space/maxwellian';
import type { Symmetry } from '../../phase-space/symmetry';
import { createGrid, largestWave } from '../../phase-space/velocity-grid';
import { precisionOn, transformSeconds, type EngineTraits } from '../../runtime/engines/catalogue';
import type { BatchOperator, Precision, ProductSum } from '../../runtime/engines/engine';
import { tableBytes } from '../../runtime/engines/vector/tables';
import { hasUnlikeMasses } from '../gases/mixture';
import type { GridCollisions, Workload } from './collisions';
import { mixtureParts } from './fast-mixture';
import { defineCollisions, type CollisionContext } from './model';
import type { OperatorContext } from './operators/context';
import { dealiased } from './operators/dealias';
import { arePaired, directionsOf, type DirectionRule } from './operators/directions';
import { LEBEDEV_DEGREES } from './operators/lebedev';
import { Directions, keepsDirections, representatives, symmetrised } from './operators/orbits';
import { paddedSize } from './operators/padding';
import { hasConstantWeight, radialProfiles } from './operators/radial-profiles';
import { fillRestingGas, twoGridOperator } from './operators/two-grid';
import { SPECTRAL_FIELDS, spectralCollisions, spectralDefaults, type SpectralSettings } from './spectral';

/** R over the shortest half-width. At 16² and 32² it is more accurate than the paper's 0.64. */
export const FAST_RADIUS_SHARE = 4 / (1 + 3 * Math.SQRT2);

const MOST_ANGLES = 256;

const { radius, ...corrections } = SPECTRAL_FIELDS;

const fields = {
  angles: optional(
    number(
      {
        label: 'Angles',
        symbol: 'M',
        help: 'M directions in 2D; in 3D, M × M in place of a Lebedev rule.',
      },
      { least: 1, most: MOST_ANGLES, whole: true },
    ),
  ),
  degree: optional(
    number(
      {
        label: 'Lebedev degree',
        name: 'Lebedev degree',
        help: 'The directions on the sphere: degree 17 has 55.',
        when: ({ dimensions }) => dimensions === 3,
      },
      { among: LEBEDEV_DEGREES },
    ),
  ),
  radius,
  tolerance: optional(
    number(
      {
        label: 'Kernel tolerance',
        help: 'Sets the products per direction, for exponents that need several.',
        advanced: true,
      },
      { least: 1e-12, most: 0.1 },
    ),
  ),
  dealias: optional(
    flag({
      label: 'Dealias',
      name: 'dealiasing',
      help: 'Pad the products, for the exact Galerkin sum.',
      advanced: true,
    }),
  ),
  precision: optional(
    choice(
      {
        label: 'Precision',
        help: 'Single is up to twice as fast, and rounds at about 1e-6 of the departure from equilibrium.',
        usual: 'double',
        advanced: true,
      },
      { double: 'Double', single: 'Single' },
    ),
  ),
  ...corrections,
};

const [DEFAULT_ANGLES, DEFAULT_DEGREE] = [16, 17];

type Settings = SpectralSettings &
  DirectionRule & { tolerance?: number; dealias: boolean; precision?: Precision };

/** The time of a product in single precision, over that in double. */
const SINGLE_SHARE = 0.7;

/** To tabulate the weights, to add a term to the loss at one point, and to find the images of a direction. */
const [TABLE_SECONDS_PER_BYTE, LOSS_SECONDS, DIRECTION_SECONDS] = [2e-8, 2e-9, 6e-5];

function workloadOf(asked: ProductSum, dealias: boolean, engine: EngineTraits): Workload {
  const isSingle = !engine.onDevice && precisionOn(engine, asked.precision) === 'single';
  const sum: ProductSum = { ...asked, precision: isSingle ? 'single' : 'double' };
  const [count, terms] = [product(sum.points), sum.terms.length];
  const tables = tableBytes(sum);
  const transforms = (isSingle ? SINGLE_SHARE * terms + 1 : terms) + (dealias ? 7 : 2);
  return {
    seconds: transforms * transformSeconds(count, engine),
    setupSeconds: (TABLE_SECONDS_PER_BYTE * tables + LOSS_SECONDS * count * terms) * (isSingle ? 3 : 1),
    parts: Math.ceil((terms + 1) / 3),
    tableBytes: engine.sharesTables ? tables : 0,
    // The Maxwellian's factors, which take the place of the tables that gave Q(M).
    sharedBytes: isSingle ? Math.max(8 * count * terms, tableBytes({ ...sum, precision: 'double' })) : 0,
    threadBytes: ((dealias ? 150 : 0) + (isSingle ? 70 : 0)) * count,
    heapBytes: (engine.sharesTables ? 0 : 16 * count * (terms + 4)) + (dealias ? 20 * count : 0),
  };
}

function finerRule(rule: DirectionRule, dimensions: number): Changes {
  if ('degree' in rule) {
    const degree = LEBEDEV_DEGREES.find((other) => other >= rule.degree + 4);
    return degree === undefined ? {} : { 'method.degree': degree };
  }
  // In 2D, an odd M has the same products as 2M.
  const finer = dimensions === 2 ? rule.angles * (2 + 2 * (rule.angles % 2)) : Math.ceil(1.5 * rule.angles);
  return { 'method.angles': Math.min(MOST_ANGLES, finer) };
}

function directionWarnings(rule: DirectionRule, count: number, dimensions: number): Warning[] {
  if (count >= (dimensions === 2 ? 3 : 25)) return [];
  const [key, value] = 'degree' in rule ? ['method.degree', DEFAULT_DEGREE] : ['method.angles', 8];
  const finding = `With ${count} direction${count === 1 ? '' : 's'}, Q can be off by over 10% where f is not isotropic.`;
  return [
    warn('few-directions', finding, { key, text: `Raise ${key} to ${value}.`, changes: { [key]: value } }),
  ];
}

function create(settings: Settings, context: CollisionContext): GridCollisions {
  const { gas, velocities } = context;
  const { dimensions, points, halfWidths } = velocities;
  const { radius, tolerance = 0, dealias, precision } = settings;
  const directions = once(
    () => new Directions(directionsOf(settings, gas, dimensions), arePaired(settings, gas, dimensions)),
  );
  const profiles = once(() => radialProfiles(gas, dimensions, radius, largestWave(velocities), tolerance));
  const directionCount = (): number =>
    dimensions === 2 && 'angles' in settings ? settings.angles : directions().all.length;
  const productSum = (symmetries: readonly Symmetry[] = []): ProductSum => {
    const needed = representatives(directions(), symmetries);
    return {
      points: dealias ? points.map(paddedSize) : points,
      band: points,
      halfWidths,
      terms: profiles().flatMap((profile) => needed.map((each) => ({ ...each, profile }))),
      scale: (2 ** (dimensions - 1) * gas.constant) / gas.knudsen,
      precision,
    };
  };
  const createOperator = (operands: OperatorContext): BatchOperator => {
    const sum = productSum(operands.symmetries);
    const operator = operands.engine.createProductSum(sum, operands.share, (target) =>
      new Maxwellian(createGrid(sum.points, halfWidths)).set(operands.totals()).fill(target),
    );
    return dealias ? dealiased(operator, operands) : operator;
  };
  const single: GridCollisions = {
    ...spectralCollisions(settings, context, {
      radiusShare: FAST_RADIUS_SHARE,
      precision,
      workload(engine, symmetries) {
        const work = workloadOf(productSum(symmetries), dealias, engine);
        return { ...work, setupSeconds: work.setupSeconds + DIRECTION_SECONDS * directionCount() };
      },
      createOperator,
    }),
    productSum,
    hasSymmetry: (symmetry) => keepsDirections(symmetry, directions()),
    createNodeOperator(operands) {
      const { engine, symmetries } = operands;
      const split = engine.createSplitSum(productSum(symmetries), (target) =>
        fillRestingGas(velocities, operands, target),
      );
      return twoGridOperator(symmetrised(split, velocities, operands), gas, velocities, operands);
    },
    describe: () => [
      `${directionCount()} directions`,
      ...(tolerance > 0 ? [`${profiles().length} product${profiles().length === 1 ? '' : 's'} each`] : []),
    ],
    warnings: () => directionWarnings(settings, directionCount(), dimensions),
    refinements: () => finerRule(settings, dimensions),
    facts: () => ({ productsPerDirection: profiles().length }),
  };
  if (!gas.mixture) return single;
  const { productsPerDirection, ...parts } = mixtureParts(
    settings,
    context,
    (symmetries) => representatives(directions(), symmetries),
    (sum, engine) => workloadOf(sum, false, engine),
  );
  return {
    ...single,
    ...parts,
    describe: () => [`${directionCount()} directions`, `${productsPerDirection()} products each`],
    facts: () => ({ productsPerDirection: productsPerDirection() }),
  };
}

export const fast = defineCollisions({
  type: 'fast',
  label: 'Fast spectral',
  position: 1,
  fields,
  takesMixtures: true,
  faults({ angles, degree }, { dimensions }) {
    if (degree === undefined) return [];
    const key = 'method.degree';
    if (dimensions === 2) return [{ key, message: 'is for 3D only. Remove it, and use method.angles.' }];
    return angles === undefined
      ? []
      : [{ key, message: 'cannot be given with method.angles. Remove one of them.' }];
  },
  defaults(given, context): Settings {
    const { gas, velocities } = context;
    const { dimensions, points } = velocities;
    const isSplit =
      hasUnlikeMasses(gas) || (gas.scattering === 'isotropic' && !hasConstantWeight(gas, dimensions));
    // Each product costs as much as the whole of hard spheres, and a 3D grid of this size is good to about 1e-4 anyway.
    const coarse = dimensions === 3 && Math.min(...points) <= (hasUnlikeMasses(gas) ? 48 : 32);
    return {
      ...(dimensions === 2 || given.angles !== undefined
        ? { angles: given.angles ?? DEFAULT_ANGLES }
        : { degree: given.degree ?? DEFAULT_DEGREE }),
      ...(isSplit && { tolerance: given.tolerance ?? (coarse ? 1e-4 : 1e-6) }),
      dealias: given.dealias ?? false,
      ...(given.precision && { precision: given.precision }),
      ...spectralDefaults(given, context, FAST_RADIUS_SHARE),
    };
  },
  create,
});
