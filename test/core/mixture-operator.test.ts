import fc from 'fast-check';
import { expect, test } from 'vitest';
import { problemOf } from '../../src-core/case/assembly';
import { checkCase } from '../../src-core/case/check';
import { ladderOf } from '../../src-core/case/ladder';
import { lineMeshing } from '../../src-core/case/line-meshing';
import { resolveCase } from '../../src-core/case/resolve';
import { forEachVelocity } from '../../src-core/phase-space/velocity-grid';
import { Equilibrium } from '../../src-core/physics/gases/equilibrium';
import { ENGINES } from '../../src-core/runtime/engines/catalogue';
import { Arena, createArenaMemory, split } from '../../src-core/runtime/threads/arena';
import { firstChoice } from '../../src-core/solvers/steady/envelope';
import { nodeOperatorOf } from '../../src-core/solvers/steady/node-operator';
import { speciesGrids } from '../../src-core/solvers/steady/species-nodes';
import { instructionSets } from '../../src-main/native/addon';
import { createEngine } from '../../src-main/solver/engines';
import { holdWithin } from '../support/figures';
import { apart, binary, maxwellians } from '../support/marched-mixtures';
import { expectWithin, randomNumbers, relativeGap } from '../support/numbers';
import { collide, resolve } from '../support/operator';
import { plates } from '../support/steady-flows';
import { ifThorough } from '../support/thorough';

const FASTEST = instructionSets()[0] ?? 'wasm';

const sumOver = (grid, f, weightOf) => {
  let total = 0;
  forEachVelocity(grid, (velocity, point) => (total += grid.volume * f[point] * weightOf(velocity)));
  return total;
};
const squareOf = ([x, y, z]) => x * x + y * y + z * z;

test.each(['wasm', ...instructionSets()])(
  '%s has the products of the reference engine, on random data',
  (engine) =>
    fc.assert(
      fc.property(
        fc.double({ min: 0.1, max: 0.9, noNaN: true }),
        fc.constantFrom(0.5, 1),
        fc.nat(),
        (mass, exponent, seed) => {
          const resolved = resolve({
            velocity: { dimensions: 3, points: [12, 8, 8], halfWidth: [6, 5, 5.5] },
            gas: { ...binary(mass, 0.7), exponent },
            method: { degree: 5, tolerance: 0.1, conserve: false, balanced: false },
            initial: maxwellians({ density: 1, temperature: 0.2, fractions: [0.5, 0.5] }),
          });
          const f = Float64Array.from({ length: 2 * 12 * 8 * 8 }, randomNumbers(seed));
          expect(
            relativeGap(collide(resolved, engine, f)[0], collide(resolved, 'reference', f)[0]),
          ).toBeLessThan(1e-11);
        },
      ),
      { seed: 17, numRuns: 2 },
    ),
);

/** The mean of g^power when each component of g has some variance, for the powers that are needed here. */
const meanPower = (variance, power) =>
  (2 * variance) ** (power / 2) * { 2: 1.5, 2.5: 1.814839399, 3: 4 / Math.sqrt(Math.PI) }[power];

/** With each kernel: its power of g, and the mean over the sphere of its shape times 1 − cos χ. */
const LAWS = [
  ['Maxwell molecules', { exponent: 0 }, 0, 1],
  ['VSS', { exponent: 0.5, alpha: 1.6 }, 0.5, 2 / 2.6],
  ...ifThorough(['a typed kernel', { kernel: 'g * (1 + cos(chi)) / (4 * pi)' }, 1, 2 / 3]),
  ['a kernel that scatters backwards', { kernel: '(1 - cos(chi))^2 / (4 * pi)' }, 0, 2],
];

test.each(LAWS)(
  'unlike masses exchange energy at the closed-form rate, for %s',
  (name, law, power, deflection) => {
    const [mass, hot, cold] = [0.4, 1.3, 1];
    const resolved = resolve({
      velocity: { dimensions: 3, points: 32, halfWidth: 12.5 },
      gas: { ...binary(mass), ...law },
      method: { degree: 7, tolerance: 1e-3 },
      initial: apart({ density: 0.3, temperature: hot }, { density: 0.7, temperature: cold }),
    });
    const { velocities: grid, initial } = problemOf(resolved);
    const f = new Float64Array(2 * grid.count);
    split(f, grid.count).forEach((own, species) =>
      initial.species[species].fill(grid, own, { index: 0, position: [] }),
    );
    const [, light] = split(collide(resolved, FASTEST, f)[0], grid.count);
    const variance = hot + cold / mass;
    const expected =
      (((0.21 * mass) / (1 + mass) ** 2) * (hot - cold) * deflection * meanPower(variance, power + 2)) /
      variance;
    holdWithin(
      `Exchange of energy at mass ratio 2.5, ${name}`,
      sumOver(grid, light, squareOf) / 2,
      expected,
      0.002,
    );
  },
);

/** Q on the nodes of a steady flow, for a gas at rest in which one species has a slight departure. */
function respondOnNodes(draft, engineName, departureOf) {
  const flow = resolveCase(checkCase(draft));
  const ladder = ladderOf({ ...flow, meshing: lineMeshing(flow.problem) }, ENGINES.native);
  const discretisation = ladder.discretise(firstChoice(ladder, flow.problem));
  const arena = new Arena(createArenaMemory(discretisation.sharedBytes + discretisation.threadBytes));
  const isNative = instructionSets().includes(engineName);
  const engine = createEngine(
    isNative ? { engine: 'native', instructionSet: engineName } : { engine: engineName },
    arena,
  );
  const grids = speciesGrids(discretisation.geometry);
  const operator = nodeOperatorOf(flow.problem, discretisation, grids, { arena, engine });
  const equilibrium = new Equilibrium(flow.problem.gas, grids).set(flow.problem.initial.typicalStates[0]);
  const [f, rates, frequencies] = [0, 1, 2].map(() => grids.map(({ count }) => arena.own(count)));
  return grids.map((grid, species) => {
    equilibrium.fill(f);
    const size = sumOver(grid, f[species], (velocity) => departureOf(velocity) ** 2);
    forEachVelocity(grid, (velocity, point) => (f[species][point] *= 1 + 1e-6 * departureOf(velocity)));
    operator(f, equilibrium, rates, frequencies);
    return {
      rate: -sumOver(grid, rates[species], departureOf) / (1e-6 * size),
      values: rates[species].slice(),
    };
  });
}

const between = (gas, changes) =>
  plates(gas, {}, {}, { 'initial.components.0.fractions': [0.5, 0.5], accuracy: 0.01, ...changes });
const stress = ([x, y, z]) => x * x - (y * y + z * z) / 2;

test.each([[2, 1], ...ifThorough([10, 1]), [10, 0]])(
  'on nodes, the stress of each species decays at the rate of first order, at mass ratio %d and exponent %d',
  (ratio, exponent) => {
    const masses = [1, 1 / ratio];
    // From the brackets of Chapman and Cowling, for hard spheres and for Maxwell molecules.
    const expected = masses.map((own) =>
      masses.reduce((total, other) => {
        const share = other / (own + other);
        const [friction, turning] =
          exponent === 1 ? [(4 / 3) * Math.sqrt((8 / Math.PI) * (1 / own + 1 / other)), 1.2] : [1, 1];
        return total + 0.5 * friction * share * (other === own ? turning : 2 * (1 - share) + turning * share);
      }, 0),
    );
    respondOnNodes(between({ ...binary(1 / ratio), exponent }), FASTEST, stress).forEach(
      ({ rate }, species) => expectWithin(rate, expected[species], 0.003),
    );
  },
);

test('on nodes too, the engines agree', () => {
  const draft = between(binary(0.3), {
    'velocity.points': 8,
    'velocity.nodes': 6,
    'method.degree': 5,
    'method.tolerance': 0.1,
  });
  const [theirs, ...ours] = ['reference', 'wasm', FASTEST].map((engine) =>
    respondOnNodes(draft, engine, stress),
  );
  for (const each of ours)
    each.forEach(({ values }, species) =>
      expect(relativeGap(values, theirs[species].values)).toBeLessThan(1e-7),
    );
});
