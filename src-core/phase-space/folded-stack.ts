import type { Folding } from './folding';

/** The f of all the species in a cell, end to end, each folded alike. A single gas is a stack of one. */
export class FoldedStack {
  /** The lengths of a folded stack and of a whole one. */
  readonly count: number;
  readonly wholeCount: number;
  readonly isWhole: boolean;

  constructor(
    readonly folding: Folding,
    readonly species: number,
  ) {
    [this.count, this.wholeCount] = [species * folding.count, species * folding.wholeCount];
    this.isWhole = folding.isWhole;
  }

  /** The part of a stack, folded or whole, that is one species. */
  partOf(stack: Float64Array, species: number): Float64Array {
    return partOf(stack, species, this.species);
  }

  keep(whole: Float64Array, folded: Float64Array): void {
    for (let each = 0; each < this.species; each++)
      this.folding.keep(this.partOf(whole, each), this.partOf(folded, each));
  }

  average(whole: Float64Array, folded: Float64Array): void {
    for (let each = 0; each < this.species; each++)
      this.folding.average(this.partOf(whole, each), this.partOf(folded, each));
  }

  unfold(folded: Float64Array, whole: Float64Array): void {
    for (let each = 0; each < this.species; each++)
      this.folding.unfold(this.partOf(folded, each), this.partOf(whole, each));
  }

  /** The whole values: the folded array itself if that is whole, or else `scratch`. */
  view(folded: Float64Array, scratch: Float64Array): Float64Array {
    if (this.isWhole) return folded;
    this.unfold(folded, scratch);
    return scratch;
  }
}

/** One of `count` equal parts. The only one is the array itself, so that a single gas makes no views in its hot loops. */
export function partOf(stack: Float64Array, index: number, count: number): Float64Array {
  const length = stack.length / count;
  return count === 1 ? stack : stack.subarray(index * length, (index + 1) * length);
}

/** The only part itself, or else the sum of all, in `scratch`. */
export function sumOfParts([first, ...rest]: readonly Float64Array[], scratch: Float64Array): Float64Array {
  if (rest.length === 0) return first;
  scratch.set(first);
  for (const part of rest) for (let point = 0; point < part.length; point++) scratch[point] += part[point];
  return scratch;
}
