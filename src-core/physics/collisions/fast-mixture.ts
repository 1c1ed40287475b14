/** The fast method for a mixture: a sum of products for each species and partner. */
import { sum } from '../../base/arrays';
import { once } from '../../base/memo';
import type { Symmetry } from '../../phase-space/symmetry';
import { largestWave } from '../../phase-space/velocity-grid';
import type { EngineTraits } from '../../runtime/engines/catalogue';
import type { PairSum, ProductSum, ProductTerm, RadialProfile } from '../../runtime/engines/engine';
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

/** On a grid of its own, a species' spectrum has all but gone at this share of the highest wave. */
const OWN_WIDTH = 0.6;

/** Of the tolerance. The gain and the loss of unlike masses nearly cancel, and more terms in the loss cost nothing once it is tabulated. */
const LOSS_SHARE = 1e-3;

/** One profile whose a b is the sum of theirs. */
const summedProfile = (profiles: readonly RadialProfile[]): RadialProfile => ({
  label: profiles.map(({ label }) => label).join(),
  along: () => 1,
  across: (t, s) => profiles.reduce((total, { along, across }) => total + along(s) * across(t, s), 0),
});

/**
 * By species and partner. Like masses have the products of a single gas. In time all share one grid, which the heaviest
 * fills with its spectrum. On nodes each has its own, and a pair meets on that of the lighter.
 */
function profilesOf(
  { radius, tolerance = 0 }: Settings,
  { gas, velocities, isOnNodes }: CollisionContext,
): Record<'gain' | 'loss', RadialProfile[]>[][] {
  const [masses, corner] = [massesOf(gas), largestWave(velocities)];
  const [reach, highest] = [Math.ceil(radius * corner), Math.ceil((radius * corner) / Math.sqrt(3))];
  const widthOf = (mass: number, gridMass: number): number =>
    isOnNodes
      ? OWN_WIDTH * highest * Math.sqrt(mass / gridMass)
      : highest * Math.sqrt(mass / Math.max(...masses));
  return masses.map((mass, own) =>
    masses.map((other, partner) => {
      const pair = pairGas(gas, own, partner);
      if (mass === other) {
        const alike = radialProfiles(pair, 3, radius, corner, tolerance);
        return { gain: alike, loss: alike };
      }
      const gain = pairProfiles({
        law: lawOf(pair),
        radius,
        massRatio: other / mass,
        shrinking: isOnNodes ? Math.min(1, Math.sqrt(other / mass)) : 1,
        widths: [widthOf(mass, mass), widthOf(other, Math.min(mass, other))],
        reach,
        tolerance,
      });
      return {
        gain,
        loss: [
          summedProfile(radialProfiles(pair, 3, radius, corner, Math.max(1e-12, LOSS_SHARE * tolerance))),
        ],
      };
    }),
  );
}

/** A product on two grids takes so many times as long as one on a single grid. */
const TWO_GRID_COST = 3.5;

/** To keep a spectrum, sum a pair's results and take the moments, for each velocity and species. */
const SPECIES_SECONDS = 8e-9;

/** What differs from a single gas. `directionsFor` gives one direction of each orbit, and `workloadOf` the cost of one sum. */
export function mixtureParts(
  settings: Settings,
  context: CollisionContext,
  directionsFor: (symmetries: readonly Symmetry[]) => WeightedDirection[],
  workloadOf: (sum: ProductSum, engine: EngineTraits) => Workload,
): Partial<GridCollisions> & { productsPerDirection(): number } {
  const { gas, velocities, isOnNodes } = context;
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
          source: partner,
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
      const gains = pairs.map((pair, index) => {
        const work = workloadOf(pair, engine);
        const isOnTwoGrids = isOnNodes && masses[pair.source] < masses[Math.floor(index / masses.length)];
        return isOnTwoGrids ? { ...work, seconds: TWO_GRID_COST * work.seconds } : work;
      });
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
      mixtureTwoGrid(pairSums(operands.symmetries), gas, velocities, operands),
    productsPerDirection: () =>
      sum(
        profiles()
          .flat()
          .map(({ gain }) => gain.length),
      ),
  };
}
