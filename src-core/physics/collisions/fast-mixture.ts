/** The fast method for a mixture: a sum of products for each species and partner, all on one grid. */
import { sum } from '../../base/arrays';
import { once } from '../../base/memo';
import type { Symmetry } from '../../phase-space/symmetry';
import { largestWave } from '../../phase-space/velocity-grid';
import type { EngineTraits } from '../../runtime/engines/catalogue';
import type { PairSum, ProductSum, ProductTerm, RadialProfile } from '../../runtime/engines/engine';
import { SOLO } from '../../runtime/threads/team';
import { frequencyAtSpeed } from '../gases/gas';
import { lawOf } from '../gases/kernel';
import { massesOf, pairGas, speciesOf } from '../gases/mixture';
import type { GridCollisions, Workload } from './collisions';
import type { CollisionContext } from './model';
import type { WeightedDirection } from './operators/directions';
import { mixtureOperator } from './operators/mixture-operator';
import { mixtureTwoGrid } from './operators/mixture-two-grid';
import { pairProfiles } from './operators/pair-profiles';
import { radialProfiles } from './operators/radial-profiles';
import { spectralWorkload, type SpectralSettings } from './spectral';

type Settings = SpectralSettings & { tolerance?: number };

/** By species and partner. Like masses have the products of a single gas. */
function profilesOf(
  { radius, tolerance = 0 }: Settings,
  { gas, velocities }: CollisionContext,
): Record<'gain' | 'loss', RadialProfile[]>[][] {
  const [masses, corner] = [massesOf(gas), largestWave(velocities)];
  const heaviest = Math.max(...masses);
  return masses.map((mass, own) =>
    masses.map((other, partner) => {
      const pair = pairGas(gas, own, partner);
      const loss = radialProfiles(pair, 3, radius, corner, tolerance);
      if (mass === other) return { gain: loss, loss };
      const gain = pairProfiles({
        law: lawOf(pair),
        radius,
        masses: [mass / heaviest, other / heaviest],
        highest: Math.ceil((radius * corner) / Math.sqrt(3)),
        reach: Math.ceil(radius * corner),
        tolerance,
      });
      return { gain, loss };
    }),
  );
}

/** To keep a spectrum, sum a pair's results and take the moments, for each velocity and species. */
const SPECIES_SECONDS = 8e-9;

/** What differs from a single gas. `directionsFor` gives one direction of each orbit, and `workloadOf` the cost of one sum. */
export function mixtureParts(
  settings: Settings,
  context: CollisionContext,
  directionsFor: (symmetries: readonly Symmetry[]) => WeightedDirection[],
  workloadOf: (sum: ProductSum, engine: EngineTraits) => Workload,
): Partial<GridCollisions> & { productsPerDirection(): number } {
  const { gas, velocities } = context;
  const [{ points, halfWidths, count }, masses] = [velocities, massesOf(gas)];
  const profiles = once(() => profilesOf(settings, context));
  const pairSums = (symmetries: readonly Symmetry[] = []): PairSum[][] => {
    const directions = directionsFor(symmetries);
    const termsOf = (all: RadialProfile[]): ProductTerm[] =>
      all.flatMap((profile) => directions.map((each) => ({ ...each, profile })));
    return profiles().map((row, own) =>
      row.map(({ gain, loss }, partner) => {
        const [terms, { constant, knudsen }] = [termsOf(gain), pairGas(gas, own, partner)];
        const scale = (4 * constant) / (knudsen * masses[partner]);
        return {
          points,
          band: points,
          halfWidths,
          terms,
          lossTerms: gain === loss ? terms : termsOf(loss),
          scale,
        };
      }),
    );
  };
  const unitFrequencies = speciesOf(gas).map((own) =>
    masses.map((mass, partner) => frequencyAtSpeed(pairGas(gas, own, partner), 3, 1 / mass, settings.radius)),
  );
  return {
    productSum: undefined,
    fluxFrequencies: undefined,
    fastestFrequency: (density, _temperature, composition) =>
      density *
      Math.max(
        ...unitFrequencies.map((row) =>
          composition ? sum(row.map((rate, partner) => rate * composition[partner])) : Math.max(...row),
        ),
      ),
    workload(engine, symmetries) {
      const pairs = pairSums(symmetries).flat();
      const gains = pairs.map((pair) => workloadOf(pair, engine));
      const losses = pairs.flatMap((pair) =>
        pair.lossTerms === pair.terms ? [] : workloadOf({ ...pair, terms: pair.lossTerms }, engine),
      );
      const total = (part: keyof Workload, works = [...gains, ...losses]): number =>
        sum(works.map((work) => work[part]));
      return spectralWorkload(settings, masses.length * count, {
        seconds: total('seconds', gains) + SPECIES_SECONDS * masses.length * count,
        setupSeconds: total('setupSeconds'),
        parts: total('parts', gains) / masses.length,
        tableBytes: 0,
        sharedBytes: total('tableBytes'),
        threadBytes: (60 + 80 * masses.length) * count,
        heapBytes: total('heapBytes'),
      });
    },
    createOperator: (operands) =>
      mixtureOperator(
        operands.engine.createMixtureSum(pairSums(operands.symmetries), operands.share),
        gas,
        settings,
        operands,
      ),
    createSpeciesOperator: (operands) =>
      mixtureTwoGrid(
        operands.engine.createMixtureSum(pairSums(operands.symmetries), SOLO),
        gas,
        velocities,
        operands,
      ),
    productsPerDirection: () =>
      sum(
        profiles()
          .flat()
          .map(({ gain }) => gain.length),
      ),
  };
}
