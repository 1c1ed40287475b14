import { range } from '../../../base/arrays';
import type { VelocityGrid } from '../../../phase-space/velocity-grid';
import type { MixtureSum, PairSum } from '../../../runtime/engines/engine';
import { SOLO } from '../../../runtime/threads/team';
import { speciesFrequencies, type Gas } from '../../gases/gas';
import { lightestOf, pairGas, stretchesOf } from '../../gases/mixture';
import type { MixtureNodeContext, SpeciesOperator } from './context';
import { MovingGrid } from './moving-grid';
import { symmetriser } from './orbits';
import { fillWithModes, shrinkingOf } from './species-grids';
import { createFinish, fillRestingGas, LEAST_FREQUENCY } from './two-grid';

/** A species on the grid of itself, or of a lighter one. */
interface View {
  species: number;
  /** The size of that grid, over that of the lightest species. */
  stretch: number;
}

/** Gives the sums their sources, and lists those. The factors of lighter partners are taken on their own grid. */
function arranged(
  pairs: readonly PairSum[][],
  gas: Gas,
  grid: VelocityGrid,
  context: MixtureNodeContext,
): { sums: PairSum[][]; views: View[] } {
  const stretches = stretchesOf(gas);
  const views = stretches.map((stretch, species) => ({ species, stretch }));
  const sums = pairs.map((row, own) =>
    row.map((pair, partner) => {
      const [stretch, other] = [stretches[own], stretches[partner]];
      if (other > stretch) return { ...pair, resample: shrinkingOf(grid, stretch / other, context) };
      return other < stretch ? { ...pair, source: views.push({ species: partner, stretch }) - 1 } : pair;
    }),
  );
  return { sums, views };
}

/**
 * Q of a mixture on uneven nodes, as `twoGridOperator` has it for one gas. Each species has its gain on a grid that scales with
 * its own thermal speed. Their M have the common velocity and temperature, and Q(M) is computed once for each pair.
 */
export function mixtureTwoGrid(
  pairs: readonly PairSum[][],
  gas: Gas,
  grid: VelocityGrid,
  context: MixtureNodeContext,
): SpeciesOperator {
  const { species, engine, arena, boxTemperature } = context;
  const [{ count, volume, halfWidths }, stretches] = [grid, stretchesOf(gas)];
  const { sums, views } = arranged(pairs, gas, grid, context);
  const sum = engine.createMixtureSum(sums, SOLO);
  const arrays = ({ length }: readonly unknown[], size = count): Float64Array[] =>
    range(length).map(() => arena.own(size));
  const [values, equilibria, resting] = range(3).map(() => arrays(views));
  const [gains, losses, residues] = range(3).map(() => arrays(species));
  const departures = arrays(species, context.nodes.count);
  const movings = views.map((view) => new MovingGrid(grid, species[view.species].nodes, context));
  const [finishes, symmetrise] = [
    species.map(({ nodes }) => createFinish(nodes)),
    symmetriser(grid, context),
  ];
  const exponents = species.map((_, own) =>
    species.map((_other, partner) => pairGas(gas, own, partner).exponent),
  );
  const leastTemperature = Math.max(
    ...species.map((each, own) => each.leastTemperature / stretches[own] ** 2),
  );

  /** Writes G(f) − ν(f) M. */
  const collide = (
    f: Float64Array[],
    maxwellians: Float64Array[],
    targets: Float64Array[],
    weightOf: Parameters<MixtureSum>[3],
  ): void => {
    sum(f, targets, losses, weightOf);
    targets.forEach((target, own) => {
      const [loss, maxwellian] = [losses[own], maxwellians[own]];
      for (const each of [target, loss]) symmetrise(each);
      for (let point = 0; point < count; point++) target[point] -= loss[point] * maxwellian[point];
    });
  };
  views.forEach((view, index) =>
    index < species.length
      ? fillRestingGas(grid, context, resting[index])
      : fillWithModes(grid, boxTemperature * (stretches[view.species] / view.stretch) ** 2, resting[index]),
  );
  const residuesAmong = species.map((_, partner) => {
    const found = arrays(species);
    collide(resting, resting, found, (_own, other) => Number(other === partner));
    return found;
  });

  return (f, equilibrium, rates, frequencies) => {
    const { state, maxwellians } = equilibrium;
    const [{ density, velocity, composition = [] }, { temperature }] = [state, maxwellians[lightestOf(gas)]];
    const scale = Math.sqrt(Math.max(temperature, leastTemperature) / boxTemperature);
    const [isNarrow, unit] = [temperature < leastTemperature, 1 / (density * volume)];
    const weightOf = (own: number, partner: number): number =>
      (scale * Math.max(stretches[own], stretches[partner])) ** exponents[own][partner];
    equilibrium.fill(departures);
    views.forEach(({ species: own, stretch }, view) => {
      const [moving, target] = [movings[view], equilibria[view]];
      moving.place(velocity, scale * stretch);
      if (isNarrow) moving.project(departures[own], target);
      const source = isNarrow ? target : resting[view];
      engine.combine(target, isNarrow ? unit : composition[own], source, 0, source, 0, source);
    });
    departures.forEach((departure, own) => engine.combine(departure, 1, f[own], -1, departure, 0, departure));
    views.forEach(({ species: own }, view) => {
      movings[view].project(departures[own], values[view]);
      engine.combine(values[view], unit, values[view], 1, equilibria[view], 0, equilibria[view]);
    });
    if (isNarrow) collide(equilibria, equilibria, residues, weightOf);
    collide(values, equilibria, gains, weightOf);

    speciesFrequencies(gas, state).forEach((usual, own) => {
      const [gain, size] = [gains[own], scale * stretches[own]];
      if (isNarrow) engine.combine(gain, 1, gain, -1, residues[own], 0, gain);
      else
        residuesAmong.forEach((each, partner) =>
          engine.combine(
            gain,
            1,
            gain,
            -composition[own] * composition[partner] * weightOf(own, partner),
            each[own],
            0,
            gain,
          ),
        );
      movings[own].interpolate(gain, rates[own]);
      movings[own].interpolate(losses[own], frequencies[own]);
      finishes[own](rates[own], frequencies[own], departures[own], {
        velocity,
        reach: size * Math.min(...halfWidths),
        rateScale: density ** 2 / size ** 3,
        frequencyScale: density,
        least: LEAST_FREQUENCY * usual,
        leastOutside: 0,
      });
    });
    equilibrium.conserve(rates);
  };
}
