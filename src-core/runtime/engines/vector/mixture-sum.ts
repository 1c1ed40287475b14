/** The order in which the kernels make the products of a mixture. Each species is transformed once. */
import { range } from '../../../base/arrays';
import type { Arena } from '../../threads/arena';
import { rangeOf, type Share } from '../../threads/team';
import type { Engine, MixtureSum, PairSum, Resampling } from '../engine';
import type { KernelSet } from './layout';
import type { Numbers } from './numbers';
import { buildTables, type TableAccess } from './tables';
import { VectorTransform } from './vector-transform';

/**
 * Writes f̂ and i f̂, each over its largest part, which it gives. One transform carries the factors of two species, and a trace
 * would otherwise drown in the other's rounding.
 */
function keepSpectrum(spectrum: Numbers, lanes: number, [plain, turned]: readonly Numbers[]): number {
  let largest = 0;
  for (let at = 0; at < spectrum.length; at++) largest = Math.max(largest, Math.abs(spectrum[at]));
  const factor = 1 / largest;
  for (let start = 0; start < spectrum.length; start += 2 * lanes) {
    for (let real = start, imaginary = start + lanes; real < start + lanes; real++, imaginary++) {
      plain[real] = turned[imaginary] = factor * spectrum[real];
      turned[real] = -(plain[imaginary] = factor * spectrum[imaginary]);
    }
  }
  return factor < Infinity || Number.isNaN(factor) ? largest : 0;
}

type AddGain = (gain: Float64Array, weight: number) => void;

export function mixtureSum(
  pairs: readonly (readonly PairSum[])[],
  share: Share,
  kernels: KernelSet,
  { arena, engine }: { arena: Arena; engine: Engine },
): MixtureSum {
  const transform = new VectorTransform(kernels, pairs[0][0].points, arena);
  const { halfSpectrum, count } = transform;
  const sources = 1 + Math.max(...pairs.flat().map(({ source }) => source));
  const spectra = range(sources).map(() => range(2).map(() => transform.own(halfSpectrum.length)));
  const [sum, zeros, part, other, minusOnes] = range(5).map(() => arena.own(count));
  minusOnes.fill(-1);
  const collect = transform.bindCollect(sum, 1);

  /** Gives a function that writes (a f̂)ˇ, for the first weights of a table, on the grid of the species. */
  const bindFactor = (table: TableAccess, spectrum: Numbers, resample?: Resampling): (() => Float64Array) => {
    const filter = transform.bindLoss(table, zeros, 1, spectrum);
    return () => {
      filter(minusOnes, part);
      if (!resample) return part;
      resample(part, other);
      return other;
    };
  };
  /** Gives a function that adds a multiple of some products to a gain. On two grids, their factors are transformed apart. */
  const bindGain = (
    own: number,
    { source, resample }: PairSum,
    terms: { table: TableAccess; parity: number }[],
  ): AddGain => {
    if (resample) {
      const factors = terms.map(({ table, parity }) => ({
        findSecond: bindFactor(
          { ...table, start: table.start + 8 * kernels.lanes },
          spectra[source][parity],
          resample,
        ),
        multiply: transform.bindLoss(table, zeros, -1, spectra[own][parity]),
      }));
      return (gain, weight) => {
        for (const { findSecond, multiply } of factors) {
          multiply(findSecond(), part);
          engine.combine(gain, 1, gain, weight, part, 0, part);
        }
      };
    }
    const products = terms.map(({ table, parity }) =>
      kernels.addPairProduct.bind(
        null,
        spectra[source][parity].byteOffset,
        ...transform.operandsOf(table, sum, spectra[own][parity]),
      ),
    );
    return (gain, weight) => {
      for (const addProduct of products) addProduct();
      collect(part);
      engine.combine(gain, 1, gain, weight, part, 0, part);
    };
  };
  const steps = pairs.flatMap((row, own) =>
    row.map((pair, partner) => {
      const { lossTerms, source, resample, scale } = pair;
      const tables = buildTables(pair, kernels.lanes, arena, true);
      const { loss } =
        lossTerms === pair.terms
          ? tables
          : buildTables({ ...pair, terms: lossTerms }, kernels.lanes, arena, true);
      const terms = tables.products.map((table, term) => ({
        table,
        parity: Number(tables.terms[term].profile.isOdd ?? false),
      }));
      // The threads take turns at the parts that do not divide.
      const turn = { size: share.size, rank: (share.rank + own * row.length + partner) % share.size };
      const addGain = bindGain(own, pair, terms.slice(...rangeOf(turn, terms.length)));
      return {
        own,
        partner,
        source,
        scale,
        addGain,
        hasLoss: turn.rank === 0,
        findFrequency: bindFactor(loss, spectra[source][0], resample),
      };
    }),
  );

  return (f, gains, frequencies, weightOf) => {
    const sizes = f.map((values, source) => {
      transform.forward(values);
      return keepSpectrum(halfSpectrum, kernels.lanes, spectra[source]);
    });
    for (const values of [...gains, ...frequencies]) values.fill(0);
    for (const { own, partner, source, scale, addGain, hasLoss, findFrequency } of steps) {
      const weight = scale * sizes[source] * (weightOf?.(own, partner) ?? 1);
      if (weight === 0) continue;
      if (hasLoss) engine.combine(frequencies[own], 1, frequencies[own], weight, findFrequency(), 0, zeros);
      if (sizes[own] !== 0) addGain(gains[own], weight * sizes[own]);
    }
  };
}
