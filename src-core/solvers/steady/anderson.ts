import { innerProduct, range, sum, sumOfSizes } from '../../base/arrays';
import { factorise } from '../../base/linear-system';
import { split } from '../../runtime/threads/arena';
import type { Workspace } from '../../runtime/workspace';

/** The iterates that are mixed. */
export const MIXED_ITERATES = 6;

/** Anderson's acceleration: the mix of the last few iterates whose changes cancel best. All of its state is in the arena. */
export class Anderson {
  /** For each slot and node: an iterate, and the change that led to it. */
  private readonly iterates: Float64Array[][];
  private readonly changes: Float64Array[][];
  private readonly storage: Float64Array;
  /** The inner products of the changes, and then the number of iterates so far. */
  private readonly products: Float64Array;
  private readonly nodeProducts: Float64Array[];

  constructor(
    private readonly weights: readonly number[],
    points: number,
    private readonly workspace: Workspace,
  ) {
    const { arena } = workspace;
    this.storage = arena.shared(2 * MIXED_ITERATES * weights.length * points);
    const slots = split(this.storage, weights.length * points).map((slot) => split(slot, points));
    [this.iterates, this.changes] = [slots.slice(0, MIXED_ITERATES), slots.slice(MIXED_ITERATES)];
    this.products = arena.shared(MIXED_ITERATES ** 2 + 1);
    this.nodeProducts = split(arena.shared(weights.length * MIXED_ITERATES), MIXED_ITERATES);
  }

  get state(): Float64Array[] {
    return [this.products, this.storage];
  }

  private get count(): number {
    return this.products[MIXED_ITERATES ** 2];
  }

  /** The slots in use, with the one that is being filled first. */
  private get slots(): number[] {
    return range(Math.min(this.count + 1, MIXED_ITERATES)).map((age) => (this.count - age) % MIXED_ITERATES);
  }

  /** Where the next iterate of a node is to be written. */
  next(node: number): Float64Array {
    return this.iterates[this.slots[0]][node];
  }

  /** Takes in that iterate, and gives the size of its change from f. */
  record(node: number, f: Float64Array): number {
    const { slots } = this;
    const change = this.changes[slots[0]][node];
    this.workspace.engine.combine(change, 1, this.next(node), -1, f, 0, f);
    for (const slot of slots) this.nodeProducts[node][slot] = innerProduct(change, this.changes[slot][node]);
    return sumOfSizes(change);
  }

  private productWith(slot: number): number {
    return sum(this.weights.map((weight, node) => weight * this.nodeProducts[node][slot]));
  }

  /** Once all nodes are recorded: the amounts c of the older iterates that minimise |r + Σ c (r older − r)|. */
  amounts(): Float64Array {
    const [newest, ...older] = this.slots;
    const [own, mixed] = [this.productWith(newest), older.map((slot) => this.productWith(slot))];
    const entry = (row: number, column: number): number =>
      this.products[older[row] * MIXED_ITERATES + older[column]] - mixed[row] - mixed[column] + own;
    // Slightly raising the diagonal keeps nearly dependent changes from getting huge amounts.
    const matrix = older.flatMap((_, row) =>
      older.map((_slot, column) => entry(row, column) * (row === column ? 1 + 1e-9 : 1)),
    );
    const amounts = factorise(Float64Array.from(matrix))(Float64Array.from(mixed, (value) => own - value));
    return amounts.every(Number.isFinite) ? amounts : amounts.fill(0);
  }

  /** With no amounts, this is the newest iterate itself. */
  mix(node: number, amounts: ArrayLike<number>, target: Float64Array): void {
    const [newest, ...older] = this.slots.map((slot) => this.iterates[slot][node]);
    target.set(newest);
    for (let age = 0; age < amounts.length; age++)
      this.workspace.engine.combine(target, amounts[age], older[age], -amounts[age], newest, 1, target);
  }

  /** For one thread, while the others wait: ends the iteration, and keeps its iterate or forgets them all. */
  finish(keep: boolean): void {
    const { slots, products } = this;
    for (const slot of slots)
      products[slots[0] * MIXED_ITERATES + slot] = products[slot * MIXED_ITERATES + slots[0]] =
        this.productWith(slot);
    products[MIXED_ITERATES ** 2] = keep ? this.count + 1 : 0;
  }
}
