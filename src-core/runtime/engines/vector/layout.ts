/** What the generated kernels and the code that calls them must agree on. */

/** Each transform length as the radices of its two stages. The lengths past the grid sizes serve `dealias`. */
export const RADICES: ReadonlyMap<number, readonly [number, number]> = new Map([
  [8, [2, 4]],
  [12, [3, 4]],
  [16, [4, 4]],
  [24, [4, 6]],
  [32, [4, 8]],
  [48, [6, 8]],
  [64, [8, 8]],
  [72, [6, 12]],
  [96, [8, 12]],
  [128, [8, 16]],
  [144, [12, 12]],
  [192, [12, 16]],
  [256, [16, 16]],
  [288, [12, 24]],
  [384, [16, 24]],
]);

export const TRANSFORM_SIZES: readonly number[] = [...RADICES.keys()];

/** The rows of a matrix product that are summed together. */
export const ROW_BLOCK = 4;

export const TRANSFORM_OPERANDS = [
  'stage',
  'line',
  'plane',
  'work',
  'outerSize',
  'outerMember',
  'middleBlocks',
  'middleMember',
  'innerBlocks',
  'innerMember',
  'halfSize',
] as const;

export const PRODUCT_OPERANDS = [
  'spectrum',
  'table',
  'outerStep',
  'innerStep',
  'blockStep',
  'halfBlocks',
  'gain',
] as const;

export const STENCIL_OPERANDS = [
  'farLeft',
  'left',
  'centre',
  'right',
  'farRight',
  'speeds',
  'blocks',
] as const;

const FORWARD_OPERANDS = [
  'source',
  'firstRow',
  'rows',
  'firstPlane',
  'planes',
  'spectrumBlocks',
  'spectrum',
] as const;

/**
 * The operands of each exported kernel: integers, then reals. A grid's axes are called outer (3D only),
 * middle and inner; a block is one vector's worth of an axis, and a member an index into TRANSFORM_SIZES.
 */
export const SIGNATURES = {
  forward2: { integers: [...FORWARD_OPERANDS, ...TRANSFORM_OPERANDS] },
  forward3: { integers: [...FORWARD_OPERANDS, ...TRANSFORM_OPERANDS] },
  addProduct2: { integers: [...PRODUCT_OPERANDS, ...TRANSFORM_OPERANDS] },
  addProduct3: { integers: [...PRODUCT_OPERANDS, ...TRANSFORM_OPERANDS] },
  addPairProduct: { integers: ['partner', ...PRODUCT_OPERANDS, ...TRANSFORM_OPERANDS] },
  subtractLoss2: { integers: ['source', 'target', 'scale', ...PRODUCT_OPERANDS, ...TRANSFORM_OPERANDS] },
  subtractLoss3: { integers: ['source', 'target', 'scale', ...PRODUCT_OPERANDS, ...TRANSFORM_OPERANDS] },
  collect: { integers: ['target', 'scale', 'gain', 'outerSize', 'middleSize', 'innerBlocks'] },
  absorb: { integers: ['target', 'source', 'blocks'] },
  combine: {
    integers: ['target', 'first', 'second', 'third', 'blocks'],
    reals: ['firstWeight', 'secondWeight', 'thirdWeight'],
  },
  addTransport: {
    integers: ['rate', ...STENCIL_OPERANDS],
    reals: ['mostRate'],
  },
  advanceTransport: {
    integers: ['target', 'first', 'start', 'slope', ...STENCIL_OPERANDS],
    reals: ['mostRate', 'firstWeight', 'centreWeight', 'rateWeight', 'age'],
  },
  addEndTransport: {
    integers: ['rate', 'face', 'ghost', 'nearest', 'next', 'third', 'speeds', 'blocks'],
    reals: ['mostRate'],
  },
  extrapolateToEnd: { integers: ['face', 'nearest', 'next', 'rises', 'weights', 'blocks', 'total'] },
  multiply: { integers: ['target', 'left', 'right', 'rowBlocks', 'depth', 'blocks', 'batches'] },
  sweep: {
    integers: ['member', 'f', 'rate', 'frequency', 'step', 'passing', 'scalars', 'blocks'],
  },
  sweepRectangle: {
    integers: [
      'member',
      'source',
      'target',
      'stepX',
      'stepY',
      'frequency',
      'speedsX',
      'speedsY',
      'passingX',
      'passingY',
      'scalars',
      'blocks',
    ],
  },
  sumPairs: {
    integers: [
      'first',
      'shift',
      'imaginary',
      'weights',
      'planes',
      'rows',
      'sides',
      'blocks',
      'planeStep',
      'rowStep',
      'lastRow',
      'weightStep',
      'total',
    ],
  },
  integrate: {
    integers: ['member', 'f', 'tables', 'tableStep', 'outerSize', 'middleSize', 'blocks', 'totals'],
  },
  narrow: { integers: ['target', 'f', 'equilibrium', 'blocks', 'total'], reals: ['weight', 'share'] },
  widen: {
    integers: [
      'rate',
      'gain',
      'frequency',
      'f',
      'equilibrium',
      'restingRate',
      'restingFrequency',
      'blocks',
      'total',
    ],
    reals: ['gainScale', 'frequencyScale', 'share'],
  },
  sumOfSizes: { integers: ['values', 'from', 'weights', 'total', 'blocks'], reals: ['share'] },
  sumNegative: { integers: ['source', 'total', 'blocks'] },
} as const;

const WITH_BACKGROUND = { integers: ['background', ...PRODUCT_OPERANDS, ...TRANSFORM_OPERANDS] } as const;

/** The kernels that only single precision has. */
export const DEPARTURE_SIGNATURES = {
  addDeparture2: WITH_BACKGROUND,
  addDeparture3: WITH_BACKGROUND,
  keepFactors2: WITH_BACKGROUND,
  keepFactors3: WITH_BACKGROUND,
} as const;

/** Before the names of the single-precision kernels, in the WebAssembly module. */
export const SINGLES_PREFIX = 'single_';

type Kernels<Name extends string> = Record<Name, (...operands: number[]) => void> & { lanes: number };

export type TransformKernels = Kernels<
  `${'forward' | 'addProduct' | 'subtractLoss'}${2 | 3}` | 'collect' | 'absorb'
>;
export type SingleKernels = TransformKernels & Kernels<keyof typeof DEPARTURE_SIGNATURES>;

/** The generated kernels, compiled for one instruction set and bound to one arena. */
export type KernelSet = Kernels<keyof typeof SIGNATURES> & { singles: SingleKernels };
