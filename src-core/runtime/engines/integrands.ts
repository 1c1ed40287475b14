/** Sums over a grid of velocities. Each is written once, for plain numbers and for the generator's vectors alike. */

export interface Arithmetic<Value> {
  constant(value: number): Value;
  add(left: Value, right: Value): Value;
  subtract(left: Value, right: Value): Value;
  multiply(left: Value, right: Value): Value;
  maximum(left: Value, right: Value): Value;
  squareRoot(value: Value): Value;
  /** Of a positive number that is not subnormal. */
  logarithm(value: Value): Value;
}

export interface Integrand {
  /** How many tables it reads. Each has a value for every point of the outer, the middle and the inner axis. */
  tables: number;
  results: number;
  terms<Value>(arithmetic: Arithmetic<Value>, f: Value, tables: Value[][]): Value[];
}

const TINY = 1e-300;

export const INTEGRANDS = {
  /** From tables of c and of v: the upper triangle of c c f by rows, then c |c|² f, then |v|ᵏ f for k = 4, 5, 6 and 8. */
  moments: {
    tables: 2,
    results: 13,
    terms({ add, multiply, squareRoot }, f, [offsets, speeds]) {
      const [offsetSquare, square] = [offsets, speeds].map((parts) =>
        parts.map((part) => multiply(part, part)).reduce((total, part) => add(total, part)),
      );
      const fluxes = offsets.map((offset) => multiply(offset, f));
      const fourth = multiply(multiply(square, square), f);
      const sixth = multiply(fourth, square);
      return [
        ...fluxes.flatMap((flux, axis) => offsets.slice(axis).map((offset) => multiply(flux, offset))),
        ...fluxes.map((flux) => multiply(flux, offsetSquare)),
        ...[fourth, multiply(fourth, squareRoot(square)), sixth, multiply(sixth, square)],
      ];
    },
  },
  /**
   * From the parts of log M and the factors of M: f log f, and f log(f/M) − f + M, which is never negative.
   * f dips below zero in its tails; there it counts as zero inside the logarithms.
   */
  entropies: {
    tables: 2,
    results: 2,
    terms({ add, subtract, multiply, maximum, logarithm, constant }, f, [exponents, factors]) {
      const [positive, ownLog] = [maximum(f, constant(0)), logarithm(maximum(f, constant(TINY)))];
      const excess = subtract(subtract(ownLog, add(exponents[0], exponents[1])), exponents[2]);
      const equilibrium = multiply(multiply(factors[0], factors[1]), factors[2]);
      return [multiply(positive, ownLog), add(subtract(equilibrium, f), multiply(positive, excess))];
    },
  },
  /** From marks of 0 or 1: f and f², each over all points and over those that are marked on any axis. */
  marked: {
    tables: 1,
    results: 4,
    terms({ multiply, maximum }, f, [marks]) {
      const marked = multiply(f, maximum(maximum(marks[0], marks[1]), marks[2]));
      return [f, marked, multiply(f, f), multiply(f, marked)];
    },
  },
} satisfies Record<string, Integrand>;

export type IntegrandName = keyof typeof INTEGRANDS;

/** Takes each table as three arrays, and gives the sums. They are good until the next call. */
export type Integral = (f: Float64Array, tables: readonly (readonly Float64Array[])[]) => Float64Array;
