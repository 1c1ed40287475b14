import { sum } from '../../base/arrays';
import { Krylov } from '../../base/krylov';
import type { FluidState } from '../../phase-space/maxwellian';
import { fractionsOf, massesOf, pureStates } from '../../physics/gases/mixture';
import { exchangeAmong, modelFrequencies } from '../steady/error-model';
import { CoarseSpecies, type CoarseSetting, type Defect, type NodeError } from './coarse-species';

const MOST_STEPS = 600;

/** A species counts in the residual as if it had at least this share of the molecules. */
const LEAST_FRACTION = 1e-6;

function joined(parts: readonly Float64Array[]): Float64Array {
  if (parts.length === 1) return parts[0];
  const whole = new Float64Array(sum(parts.map(({ length }) => length)));
  let next = 0;
  for (const part of parts) whole.set(part, (next += part.length) - part.length);
  return whole;
}

/** By species and node: the Maxwellians whose changes the correction finds. */
export const basesOf = (settings: readonly CoarseSetting[], states: readonly FluidState[]): FluidState[][] =>
  settings.map(({ problem, coarse }, own) =>
    states.map((state) => coarse.widened(pureStates(problem.gas, state)[own])),
  );

/**
 * The error that a sweep leaves nearly solves σe + v·∇e + ν₀ (e − Πe) = Π(defect), where σ is 0 but in an implicit step. That is too large to
 * factorise, so GMRES solves it, with a sweep of the coarse velocities in each step.
 */
export class PlaneCorrection {
  private readonly species: CoarseSpecies[];
  private readonly exchanges?: ReturnType<typeof exchangeAmong>[];
  private readonly scales: Float64Array;

  constructor(settings: readonly CoarseSetting[], states: readonly FluidState[], inertia: number) {
    const [{ problem, layout }] = settings;
    const [{ gas }, perCell] = [problem, layout.order ** 2];
    const bases = basesOf(settings, states);
    const rates = (gas.mixture ? states : bases[0]).map(modelFrequencies(gas, problem.velocities.dimensions));
    const frequencies = layout.cells.map((_, cell) =>
      settings.map(
        (_setting, own) =>
          sum(rates.slice(cell * perCell, (cell + 1) * perCell).map((row) => row[own])) / perCell,
      ),
    );
    this.species = settings.map(
      (setting, own) =>
        new CoarseSpecies(
          setting,
          bases[own],
          frequencies.map((row) => row[own]),
          inertia,
        ),
    );
    this.exchanges =
      gas.mixture &&
      states.map((state, node) => exchangeAmong(gas, state, frequencies[Math.floor(node / perCell)]));
    const fractions = states.map((state) => fractionsOf(gas, state));
    this.scales = joined(
      this.species.map(({ scales }, own) => {
        const fraction = Math.max(LEAST_FRACTION, sum(fractions.map((row) => row[own])) / states.length);
        return scales.map((scale) => scale / Math.sqrt(fraction * massesOf(gas)[own]));
      }),
    );
  }

  private partsOf(unknowns: Float64Array): Float64Array[] {
    let next = 0;
    return this.species.map(({ scales: { length } }) => unknowns.subarray(next, (next += length)));
  }

  private respond(unknowns: Float64Array, defects: readonly Defect[], share: number): Float64Array {
    const parts = this.partsOf(unknowns);
    const exchanged = this.exchanges?.map((exchange, node) =>
      exchange(
        this.species.map((each, own) =>
          each
            .conservedAt(parts[own], node)
            .map((value, moment) => value + share * defects[own].swept[node][moment]),
        ),
      ),
    );
    return joined(
      this.species.map((each, own) =>
        each.respond(
          parts[own],
          defects[own],
          share,
          exchanged?.map((row) => row[own]),
        ),
      ),
    );
  }

  /** Takes a defect for each species, and gives the errors of each. */
  solve(defects: readonly Defect[]): NodeError[][] {
    const { scales } = this;
    const unscaled = (values: Float64Array): Float64Array => values.map((value, at) => value / scales[at]);
    const krylov = new Krylov(
      this.respond(new Float64Array(scales.length), defects, 1).map((value, at) => value * scales[at]),
    );
    // Collisions hide an error of the moments from the residual.
    const goal = krylov.residual * Math.min(0.01, ...this.species.map(({ collisions }) => 0.1 / collisions));
    while (krylov.residual > goal && krylov.steps < MOST_STEPS) {
      const { direction } = krylov;
      const image = this.respond(unscaled(direction), defects, 0);
      for (let at = 0; at < image.length; at++) image[at] = direction[at] - scales[at] * image[at];
      krylov.extend(image);
    }
    const parts = this.partsOf(this.respond(unscaled(krylov.solution()), defects, 1));
    return this.species.map((each, own) => each.errorsOf(parts[own]));
  }
}
