/** The order in which the kernels make the products of a mixture. Each species is transformed once. */
import { range } from '../../../base/arrays';
import type { Arena } from '../../threads/arena';
import { rangeOf, type Share } from '../../threads/team';
import type { Engine, MixtureSum, PairSum } from '../engine';
import type { KernelSet } from './layout';
import type { Numbers } from './numbers';
import { buildTables } from './tables';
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

export function mixtureSum(
  pairs: readonly (readonly PairSum[])[],
  share: Share,
  kernels: KernelSet,
  { arena, engine }: { arena: Arena; engine: Engine },
): MixtureSum {
  const transform = new VectorTransform(kernels, pairs[0][0].points, arena);
  const { halfSpectrum, count } = transform;
  const spectra = pairs.map(() => range(2).map(() => transform.own(halfSpectrum.length)));
  const [sum, part, minusOnes] = [arena.own(count), arena.own(count), arena.own(count).fill(-1)];
  const steps = pairs.flatMap((row, own) =>
    row.map((pair, partner) => {
      const { lossTerms, ...gain } = pair;
      const tables = buildTables(gain, kernels.lanes, arena, true);
      const { loss } =
        lossTerms === pair.terms
          ? tables
          : buildTables({ ...gain, terms: lossTerms }, kernels.lanes, arena, true);
      const products = tables.products.map((table, term) => {
        const parity = Number(tables.terms[term].profile.isOdd ?? false);
        const operands = transform.operandsOf(table, sum, spectra[own][parity]);
        return kernels.addPairProduct.bind(null, spectra[partner][parity].byteOffset, ...operands);
      });
      // The threads take turns at the parts that do not divide.
      const turn = { size: share.size, rank: (share.rank + own * row.length + partner) % share.size };
      return {
        own,
        partner,
        scale: pair.scale,
        products: products.slice(...rangeOf(turn, products.length)),
        hasLoss: turn.rank === 0,
        findFrequency: transform.bindLoss(loss, sum, 1, spectra[partner][0]),
      };
    }),
  );
  const collect = transform.bindCollect(sum, 1);

  return (f, gains, frequencies, weightOf) => {
    const sizes = f.map((values, species) => {
      transform.forward(values);
      return keepSpectrum(halfSpectrum, kernels.lanes, spectra[species]);
    });
    for (const values of [...gains, ...frequencies]) values.fill(0);
    for (const { own, partner, scale, products, hasLoss, findFrequency } of steps) {
      const weight = scale * sizes[partner] * (weightOf?.(own, partner) ?? 1);
      if (weight === 0) continue;
      if (hasLoss) {
        findFrequency(minusOnes, part);
        engine.combine(frequencies[own], 1, frequencies[own], weight, part, 0, part);
      }
      if (sizes[own] === 0) continue;
      for (const addProduct of products) addProduct();
      collect(part);
      engine.combine(gains[own], 1, gains[own], weight * sizes[own], part, 0, part);
    }
  };
}
