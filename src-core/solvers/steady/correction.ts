import { sum } from '../../base/arrays';
import { applyMatrix, factorise } from '../../base/linear-system';
import type { Quadrature } from '../../base/quadrature';
import { totalOf } from '../../phase-space/conserved';
import { nodesOf, type GradedMesh } from '../../phase-space/graded-mesh';
import type { FluidState } from '../../phase-space/maxwellian';
import { fractionsOf, pureStates } from '../../physics/gases/mixture';
import type { Problem } from '../../physics/problem';
import { split } from '../../runtime/threads/arena';
import { fixedTotals, totalsOf, type FixedTotal } from './conservation';
import type { Ends } from './ends';
import { exchangeAmong, modelFrequencies, workOfForce } from './error-model';
import { ReducedSpecies, type LineSpecies } from './reduced-species';
import { primitiveChanges, sizeOfChange } from './state-changes';

/** What the last sweep left undone. All is by node and species, or by species. */
export interface Defect {
  /** The mass, momenta and energy of the change that it made, and of that times its frequency. */
  swept: readonly Float64Array[][];
  added: readonly Float64Array[][];
  /** Reduced: what the ends should have sent in besides. */
  entering: readonly Float64Array[];
  /** What the totals lack. */
  deficits: readonly number[][];
}

/** The error that is left at one node. */
export interface NodeError {
  /** Those of ln ρ, u/√T and ln T of the whole gas, and the largest of any kind. */
  changes: number[];
  size: number;
  /** Reduced: all else, for each species. */
  rests: Float64Array[];
}

/**
 * A sweep removes the error of f that collisions damp, but not that of its moments, which at small Kn would take 1/Kn²
 * sweeps. That error nearly solves a linearised BGK equation,
 *
 *   vx ∂e/∂x + ν₀ (e − Πe) = Π(defect),
 *
 * where Π projects on the changes of the local Maxwellian. In Chu's reduction this is small enough to solve directly.
 * The unknowns are those of each species in turn, and a multiplier for each fixed total.
 */
export class Correction {
  private readonly species: ReducedSpecies[];
  /** At each node of a mixture. */
  private readonly exchanges?: ReturnType<typeof exchangeAmong>[];
  private readonly fractions: number[][];
  private readonly fixed: FixedTotal[];
  private readonly places: Quadrature;
  private readonly solveFor: (values: Float64Array) => Float64Array;
  private readonly size: number;

  constructor(
    private readonly problem: Problem,
    mesh: GradedMesh,
    species: readonly LineSpecies[],
    private readonly ends: Ends,
    states: readonly FluidState[],
  ) {
    const { gas, velocities } = problem;
    const [frequencies, pure] = [
      states.map(modelFrequencies(gas, velocities.dimensions)),
      states.map((state) => pureStates(gas, state)),
    ];
    this.species = species.map(
      (each, own) =>
        new ReducedSpecies(
          mesh,
          each,
          pure.map((row) => row[own]),
          frequencies.map((row) => row[own]),
        ),
    );
    this.exchanges = gas.mixture && states.map((state, node) => exchangeAmong(gas, state, frequencies[node]));
    [this.fixed, this.places, this.fractions] = [
      fixedTotals(problem),
      nodesOf(mesh),
      states.map((state) => fractionsOf(gas, state)),
    ];
    const size = (this.size = sum(this.species.map((each) => each.size)) + this.fixed.length);
    const matrix = new Float64Array(size * size);
    for (let column = 0; column < size; column++) {
      const unit = new Float64Array(size);
      unit[column] = 1;
      this.imbalance(unit).forEach((value, row) => (matrix[row * size + column] = value));
    }
    this.solveFor = factorise(matrix);
  }

  /** Those of each species, and then the multipliers. */
  private partsOf(unknowns: Float64Array): Float64Array[] {
    const first = this.size - this.fixed.length;
    return [...split(unknowns.subarray(0, first), this.species[0].size), unknowns.subarray(first)];
  }

  /** For each species, the amounts that a force, the other species, the defect and the multipliers add at a node. */
  private addedAt(node: number, parts: readonly Float64Array[], defect?: Defect): Float64Array[] | undefined {
    const { species, fixed } = this;
    const multipliers = parts[species.length];
    const isZero = (values: Float64Array): boolean => values.every((value) => value === 0);
    if (
      !defect &&
      isZero(multipliers) &&
      species.every((each, own) => isZero(each.amountsAt(parts[own], node)))
    )
      return undefined;
    const conserved = species.map((each, own) =>
      totalOf([each.conservedAt(parts[own], node), ...(defect ? [defect.swept[node][own]] : [])]),
    );
    const exchanged = this.exchanges?.[node](conserved);
    return species.map(({ nodes: { [node]: at }, fluxScale }, own) => {
      const amounts = applyMatrix(
        at.fromConserved,
        workOfForce(this.problem.acceleration, conserved[own]).map(
          (work, moment) => work + (defect?.added[node][own][moment] ?? 0) + (exchanged?.[own][moment] ?? 0),
        ),
      );
      fixed.forEach(({ moment, species: counted }, index) => {
        const share = counted.length > 1 ? this.fractions[node][own] : Number(counted[0] === own);
        amounts[moment] +=
          (share * multipliers[index] * fluxScale) / (at.toConserved[0] * sum(this.places.weights));
      });
      return amounts;
    });
  }

  /** By how much some unknowns miss their equations. It leaves the e that they give with the species. */
  private imbalance(unknowns: Float64Array, defect?: Defect): Float64Array {
    const { species, places } = this;
    const [parts, result] = [this.partsOf(unknowns), unknowns.slice()];
    const misses = this.partsOf(result);
    const added = places.nodes.map((_, node) => this.addedAt(node, parts, defect));
    const responses = species.map((each, own) =>
      each.respond(
        parts[own],
        added.map((row) => row?.[own]),
        defect?.entering[own],
      ),
    );
    const returned = this.ends.returned(responses.map(({ arriving }) => arriving));
    species.forEach((each, own) => {
      responses[own].densities.forEach((conserved, node) => {
        const miss = each.amountsAt(misses[own], node);
        applyMatrix(each.nodes[node].fromConserved, conserved).forEach(
          (value, index) => (miss[index] -= value),
        );
      });
      returned[own].forEach((flux, side) => (misses[own][each.size - 2 + side] -= flux / each.fluxScale));
    });
    const totals = responses.map(({ densities }) =>
      totalsOf(densities, places, this.problem.acceleration[0]),
    );
    this.fixed.forEach(({ moment, species: counted }, index) => {
      const scale =
        sum(places.weights) * species[counted[0]].nodes[0].toConserved[moment * (totals[0].length + 1)];
      misses[species.length][index] =
        sum(counted.map((own) => totals[own][moment] - (defect?.deficits[own][moment] ?? 0))) / scale;
    });
    return result;
  }

  /** In a mixture, the whole gas changes at its present composition. What the species do apart from that stays in their rests. */
  private errorAt(node: number, parts: readonly Float64Array[], state: FluidState): NodeError {
    const [{ species }, { gas }] = [this, this.problem];
    const conserved = species.map((each, own) => each.conservedAt(parts[own], node));
    const changes = primitiveChanges(state, totalOf(conserved));
    if (!gas.mixture)
      return {
        changes,
        size: sizeOfChange(changes),
        rests: [species[0].restAt(node, species[0].amountsAt(parts[0], node))],
      };
    const [pure, fractions, last] = [pureStates(gas, state), fractionsOf(gas, state), changes.length - 1];
    const counts = conserved.map(([mass], own) => mass / pure[own].density);
    // T = p/n, where the change so far is that of p/ρ.
    changes[last] += changes[0] - sum(counts);
    const rests = species.map((each, own) => {
      const speeds = Math.sqrt(state.temperature / pure[own].temperature);
      return each.restAt(
        node,
        changes.map((change, at) => fractions[own] * change * (at > 0 && at < last ? speeds : 1)),
      );
    });
    const shifts = counts.map((count, own) => Math.abs(count - fractions[own] * changes[0]));
    return { changes, size: Math.max(sizeOfChange(changes), ...shifts), rests };
  }

  solve(defect: Defect, states: readonly FluidState[]): NodeError[] {
    const unknowns = this.solveFor(
      this.imbalance(new Float64Array(this.size), defect).map((value) => -value),
    );
    this.imbalance(unknowns, defect);
    const parts = this.partsOf(unknowns);
    return states.map((state, node) => this.errorAt(node, parts, state));
  }
}
