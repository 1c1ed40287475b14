import { Input, type GPU, type IKernelRunShortcut, type KernelFunction, type Texture } from 'gpu.js';
import { product, range } from '../../../base/arrays';
import type { ProductSum } from '../engine';
import { RADICES } from '../vector/layout';
import { tabulateTerm, type TermWeights } from '../weights';
import { GATHER, MOST_TEXELS, PASS, UPLOAD, WEIGH, WIDTH, ZERO } from './kernel-sources';

/** gpu.js ends a loop silently after 1000 turns. */
const MOST_TERMS = 256;

const rowsFor = (texels: number): number => Math.max(2, Math.ceil(texels / WIDTH));

/** Each term's weights, and last those of the loss as one more product: 1 times −ℓ. */
function* allWeights(sum: ProductSum): Generator<TermWeights> {
  const loss = new Float64Array(product(sum.points));
  for (const term of sum.terms) {
    const weights = tabulateTerm(sum, term);
    weights.along.forEach((a, mode) => (loss[mode] -= a * weights.across[mode]));
    yield weights;
  }
  yield { along: new Float64Array(loss.length).fill(1), across: loss };
}

const largest = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;

/** Q(M + g) − Q(M) for a batch of cells, on the device. Only g goes up, and only the result comes down. */
export class DeviceSum {
  /** The departures g of the cells, one after another, for the caller to fill. */
  readonly departures: Float32Array;
  private readonly equilibria: Float32Array;
  private readonly count: number;
  private readonly terms: number;
  private readonly tables: Texture[] = [];
  private readonly turns: Texture[];
  private readonly kernels: Record<'upload' | 'weigh' | 'zero', IKernelRunShortcut> &
    Record<'forward' | 'inverse' | 'gather', IKernelRunShortcut[]>;

  constructor(
    private readonly gpu: GPU,
    private readonly sum: ProductSum,
    equilibrium: Float64Array,
    cells: number,
  ) {
    const count = (this.count = product(sum.points));
    const chunks = Math.ceil(
      (sum.terms.length + 1) / Math.max(1, Math.min(MOST_TERMS, Math.floor(MOST_TEXELS / (cells * count)))),
    );
    this.terms = Math.ceil((sum.terms.length + 1) / chunks);
    const [few, many] = [cells * count, cells * count * this.terms];
    // A kernel cannot read the texture that it writes, so two of each take turns.
    const pair = (source: string, texels: number): IKernelRunShortcut[] =>
      range(2).map(() => this.kernel(source, texels));
    this.kernels = {
      upload: this.kernel(UPLOAD, few),
      forward: pair(PASS, few),
      weigh: this.kernel(WEIGH, many),
      inverse: pair(PASS, many),
      zero: this.kernel(ZERO, few),
      gather: pair(GATHER, few),
    };
    this.departures = new Float32Array(WIDTH * rowsFor(few));
    this.equilibria = new Float32Array(this.departures.length);
    for (let cell = 0; cell < cells; cell++) this.equilibria.set(equilibrium, cell * count);
    // Twiddles are uploaded, since a shader's own sine can be off in the fourth digit.
    const keepTurns = this.kernel(UPLOAD, WIDTH, true);
    this.turns = sum.points.map((size) => {
      const [cosines, sines] = [Math.cos, Math.sin].map((wave) =>
        Float32Array.from(range(2 * WIDTH), (index) => wave((2 * Math.PI * index) / size)),
      );
      return this.upload(keepTurns, cosines, sines);
    });
    this.uploadTables();
  }

  private kernel(source: string, texels: number, immutable = false): IKernelRunShortcut {
    const settings = {
      output: [WIDTH, rowsFor(texels)],
      pipeline: true,
      immutable,
      precision: 'single',
      tactic: 'precision',
    } as const;
    return this.gpu.createKernel(source as unknown as KernelFunction, {
      ...settings,
      output: [...settings.output],
    });
  }

  private upload(kernel: IKernelRunShortcut, ...arrays: Float32Array[]): Texture {
    return kernel(
      ...arrays.map((values) => new Input(values as unknown as number[], [WIDTH, values.length / WIDTH])),
    ) as Texture;
  }

  private uploadTables(): void {
    const { count, terms } = this;
    const keep = this.kernel(UPLOAD, terms * count, true);
    const [first, second] = range(2).map(() => new Float32Array(WIDTH * rowsFor(terms * count)));
    let slot = 0;
    const flush = (): void => {
      this.tables.push(this.upload(keep, first.fill(0, slot * count), second.fill(0, slot * count)));
      slot = 0;
    };
    for (const { along, across } of allWeights(this.sum)) {
      // One transform carries both factors, so they are brought to one size.
      const balance = Math.sqrt(largest(across) / largest(along));
      first.set(
        along.map((a) => (a * balance) / count),
        slot * count,
      );
      second.set(
        across.map((b) => b / (balance * count)),
        slot * count,
      );
      if (++slot === terms) flush();
    }
    if (slot > 0) flush();
  }

  private transform(passes: IKernelRunShortcut[], data: Texture): Texture {
    const { points } = this.sum;
    return points.reduce((current, size, axis) => {
      const [first, second] = RADICES.get(size) ?? [1, size];
      const stride = product(points.slice(axis + 1));
      const half = passes[0](current, this.turns[axis], size, stride, 1, first) as Texture;
      return passes[1](half, this.turns[axis], size, stride, first, second) as Texture;
    }, data);
  }

  /** Gives rows of WIDTH numbers, which hold the cells one after another. */
  evaluate(): Float32Array[] {
    const { kernels, count, terms } = this;
    const spectrum = this.transform(
      kernels.forward,
      this.upload(kernels.upload, this.equilibria, this.departures),
    );
    const total = this.tables.reduce((earlier, table, chunk) => {
      const factors = this.transform(
        kernels.inverse,
        kernels.weigh(spectrum, table, count, terms) as Texture,
      );
      return kernels.gather[chunk % 2](factors, earlier, count, terms) as Texture;
    }, kernels.zero() as Texture);
    return total.toArray() as unknown as Float32Array[];
  }
}
