import { range, repeat } from '../../../base/arrays';
import { Maxwellian } from '../../../phase-space/maxwellian';
import type { VelocityGrid } from '../../../phase-space/velocity-grid';
import type { MixtureSum } from '../../../runtime/engines/engine';
import { speciesFrequencies, type Gas } from '../../gases/gas';
import { lightestOf, massesOf, pairGas } from '../../gases/mixture';
import type { MixtureNodeContext, SpeciesOperator } from './context';
import { MovingGrid } from './moving-grid';
import { symmetriser } from './orbits';
import { createFinish, LEAST_FREQUENCY } from './two-grid';

/**
 * Q of a mixture on uneven nodes, as `twoGridOperator` has it for one gas. All species meet on one grid, which scales with the
 * thermal speed of the lightest. Their M have the common velocity and temperature, and Q(M) is computed once for each pair.
 */
export function mixtureTwoGrid(
  sum: MixtureSum,
  gas: Gas,
  grid: VelocityGrid,
  context: MixtureNodeContext,
): SpeciesOperator {
  const { species, engine, arena, boxTemperature, leastTemperature } = context;
  const [{ count, volume, halfWidths }, masses, lightest] = [grid, massesOf(gas), lightestOf(gas)];
  const arrays = (length = count): Float64Array[] => species.map(() => arena.own(length));
  const [values, gains, losses, equilibria, residues, resting] = range(6).map(() => arrays());
  const departures = arrays(context.nodes.count);
  const movings = species.map(({ nodes }) => new MovingGrid(grid, nodes, context));
  const [finishes, symmetrise] = [
    species.map(({ nodes }) => createFinish(nodes)),
    symmetriser(grid, context),
  ];
  const exponents = species.map((_, own) =>
    species.map((_other, partner) => pairGas(gas, own, partner).exponent),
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
  resting.forEach((target, own) =>
    new Maxwellian(grid)
      .set({
        density: 1,
        velocity: repeat(0, 3),
        temperature: (boxTemperature * masses[lightest]) / masses[own],
      })
      .fill(target),
  );
  const residuesAmong = species.map((_, partner) => {
    const found = arrays();
    collide(resting, resting, found, (_own, other) => Number(other === partner));
    return found;
  });

  return (f, equilibrium, rates, frequencies) => {
    const { state, maxwellians } = equilibrium;
    const { density, velocity, composition = [] } = state;
    const { temperature } = maxwellians[lightest];
    const scale = Math.sqrt(Math.max(temperature, leastTemperature) / boxTemperature);
    const [isNarrow, unit] = [temperature < leastTemperature, 1 / (density * volume)];
    const weightOf = (own: number, partner: number): number => scale ** exponents[own][partner];
    movings.forEach((moving, own) => {
      const [departure, target] = [departures[own], equilibria[own]];
      moving.place(velocity, scale);
      maxwellians[own].fill(departure);
      if (isNarrow) moving.project(departure, target);
      engine.combine(
        target,
        isNarrow ? unit : 0,
        target,
        isNarrow ? 0 : composition[own],
        resting[own],
        0,
        target,
      );
      engine.combine(departure, 1, f[own], -1, departure, 0, departure);
      moving.project(departure, values[own]);
      engine.combine(values[own], unit, values[own], 1, target, 0, target);
    });
    if (isNarrow) collide(equilibria, equilibria, residues, weightOf);
    collide(values, equilibria, gains, weightOf);

    const usual = speciesFrequencies(gas, state);
    movings.forEach((moving, own) => {
      const gain = gains[own];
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
      moving.interpolate(gain, rates[own]);
      moving.interpolate(losses[own], frequencies[own]);
      const held = Math.max(maxwellians[own].temperature, species[own].leastTemperature);
      finishes[own](rates[own], frequencies[own], departures[own], {
        velocity,
        reach: Math.min(scale, Math.sqrt(held / boxTemperature)) * Math.min(...halfWidths),
        rateScale: density ** 2 / scale ** 3,
        frequencyScale: density,
        least: LEAST_FREQUENCY * usual[own],
        leastOutside: 0,
      });
    });
    equilibrium.conserve(rates);
  };
}
