import { expect, test } from 'vitest';
import { range } from '../../src-core/base/arrays';
import { gridOf } from '../../src-core/case/resolved';
import { caseValuesOf } from '../../src-core/figures/formulas/case-values';
import { namingOf, pickerLabel } from '../../src-core/figures/formulas/names';
import { probeColumn } from '../../src-core/diagnostics/columns';
import { forEachVelocity } from '../../src-core/phase-space/velocity-grid';
import { profileCards } from '../../src-core/project/figures/run-cards';
import { seriesCards } from '../../src-core/project/figures/series-cards';
import { nameOfResult } from '../../src-core/results/outcome-text';
import { picturesOfRun } from '../../src-core/results/pictures';
import { profilesToVtk } from '../../src-core/results/vtk';
import { composeLayers, dataOf, tableOf } from '../support/composing';
import { plan } from '../support/run';

const [BOLTZMANN, MASSES] = [1.380649e-23, [33.5e-27, 66.3e-27]];
const CASE = plan({
  units: 'si',
  velocity: { dimensions: 3, points: 24, halfWidth: 2400 },
  gas: { mixture: [{ species: 'neon' }, { species: 'argon' }] },
  initial: { type: 'maxwellians', components: [{ pressure: 50, temperature: 300, fractions: [0.25, 0.75] }] },
  space: { length: 1e-3, cells: 2 },
  method: { degree: 7 },
  time: { end: 1e-7 },
}).case;

/** By cell and species. The first cell has no argon. */
const STATES = [
  [
    { number: 1e22, speed: 0, temperature: 300 },
    { number: 0, speed: 0, temperature: 300 },
  ],
  [
    { number: 2e22, speed: 100, temperature: 350 },
    { number: 3e22, speed: -50, temperature: 280 },
  ],
];
const gaussian = (speed, variance) =>
  Math.exp(-(speed ** 2) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
const marginal = ({ number, speed, temperature }, species, vx) =>
  number * gaussian(vx - speed, (BOLTZMANN * temperature) / MASSES[species]);

const f = [];
for (const cell of STATES)
  cell.forEach((state, species) =>
    forEachVelocity(gridOf(CASE), ([vx, vy, vz]) => {
      const variance = (BOLTZMANN * state.temperature) / MASSES[species];
      f.push(marginal(state, species, vx) * gaussian(vy, variance) * gaussian(vz, variance));
    }),
  );
const ofSpecies = (name, key) =>
  range(2).map((species) => [`${name}_${species + 1}`, STATES.map((cell) => cell[species][key])]);
const profiles = tableOf({
  t: [0, 0],
  x: [2.5e-4, 7.5e-4],
  density: STATES.map(([light, heavy]) => light.number * MASSES[0] + heavy.number * MASSES[1]),
  velocity_x: [0, -12],
  temperature: [300, 310],
  ...Object.fromEntries([
    ...ofSpecies('number', 'number'),
    ...ofSpecies('velocity_x', 'speed'),
    ...ofSpecies('temperature', 'temperature'),
  ]),
  fraction_1: [1, 0.4],
  fraction_2: [0, 0.6],
});
const data = dataOf([
  {
    id: 'run',
    case: CASE,
    profiles,
    snapshots: [{ time: 0, pictures: picturesOfRun(CASE, Float64Array.from(f)) }],
  },
]);

function expectCurve({ x, y }, exact) {
  const height = Math.max(...Array.from(x, exact));
  expect(Math.max(...Array.from(x, (vx, row) => Math.abs(y[row] - exact(vx))))).toBeLessThanOrEqual(
    1e-5 * height,
  );
}

test.each([0, 1])('f in cell %i is that of each species, which the legend names', async (cell) => {
  const places = String(profiles.storage[1][cell]);
  const { lines, y, problems } = await composeLayers(data, [{ source: 'distribution', places }]);
  expect([problems, y.label]).toEqual([[], '$f(v_x)$ (s/m⁴)']);
  expect(lines.map(({ label }) => label)).toEqual(['$f_1(v_x)$, neon', '$f_2(v_x)$, argon']);
  const own = await composeLayers(data, [
    { source: 'distribution', places, y: 'maxwellian_1, maxwellian_2' },
  ]);
  for (const each of [lines, own.lines])
    each.forEach((line, species) => expectCurve(line, (vx) => marginal(STATES[cell][species], species, vx)));
});

test('all molecules together stand beside the equilibrium that they would reach', async () => {
  const { lines } = await composeLayers(data, [
    { source: 'distribution', places: '7.5e-4', y: 'f, maxwellian' },
  ]);
  const total = (value) =>
    STATES[1].reduce((sum, state, species) => sum + value(state, MASSES[species], species), 0);
  const speed =
    total((state, mass) => state.number * mass * state.speed) / total(({ number }, mass) => number * mass);
  const temperature =
    total(
      (state, mass) =>
        state.number * (state.temperature + (mass * (state.speed - speed) ** 2) / (3 * BOLTZMANN)),
    ) / 5e22;
  expectCurve(lines[0], (vx) => total((state, _, species) => marginal(state, species, vx)));
  expectCurve(lines[1], (vx) =>
    total(({ number }, _, species) => marginal({ number, speed, temperature }, species, vx)),
  );
});

test('the pressure is nkT, and the values of the case are those of its mean molecule', async () => {
  const { lines } = await composeLayers(data, [{ source: 'profiles', y: 'pressure' }]);
  [1e22 * 300, 5e22 * 310].forEach((each, cell) =>
    expect(lines[0].y[cell] / (BOLTZMANN * each)).toBeCloseTo(1, 12),
  );
  const gasConstant = BOLTZMANN / (0.25 * MASSES[0] + 0.75 * MASSES[1]);
  const expected = {
    gas_constant: gasConstant,
    sound_speed: Math.sqrt((5 / 3) * gasConstant * 300),
    pressure_0: 50,
    temperature_0: 300,
    number_0: 50 / (BOLTZMANN * 300),
  };
  for (const [name, value] of Object.entries(expected))
    expect(caseValuesOf(CASE).get(name).values / value, name).toBeCloseTo(1, 10);
});

test('probes in a mixture that nothing shears have no chart of the velocity along y', () => {
  const columns = ['t', probeColumn(0, 'velocity_x'), probeColumn(0, 'velocity_y')];
  const cards = seriesCards({ id: 'run', case: { ...CASE, probes: [5e-4] } }, columns);
  expect(cards.map(({ id }) => id)).toEqual(['series-probe-velocity_x']);
});

test('the cards show the species together, and the concentration', async () => {
  const cards = profileCards({ id: 'run', case: CASE }, profiles.columns);
  const panel = (id) =>
    composeLayers(data, cards.find((card) => card.id === id).description.panels[0].layers);
  const [temperature, concentration] = [await panel('temperature'), await panel('concentration')];
  expect(temperature.lines.map(({ label, y }) => [label, y[1]])).toEqual([
    ['$T_1$, neon', 350],
    ['$T_2$, argon', 280],
    ['$T$, mixture', 310],
  ]);
  expect([temperature.y.label, concentration.y.label]).toEqual([
    'temperature (K)',
    'mole fraction $\\chi_1$, neon',
  ]);
  expect([...concentration.lines[0].y]).toEqual([1, 0.4]);
});

test.each([
  [
    'mean_number_2',
    'Mean number density of argon',
    'mean number density $\\langle n_2\\rangle$, argon (1/m³)',
  ],
  ['probe_3_velocity_x_1', 'Velocity along x of neon at probe 3', 'velocity $u_{x,1}$, probe 3, neon (m/s)'],
  ['shock_lag_2', 'Lag of argon in the shock', 'lag in the shock $\\ell_2$, argon (m)'],
  ['separation_1', 'Separation of neon', 'separation $\\Delta\\chi_1$, neon'],
  ['mass_flow_left_2', 'Mass flow along x, left opening 2', 'mass flow $\\dot{m}$, left 2 (kg/(m s))'],
  [
    'mass_flow_left_2_species_1',
    'Mass flow along x of neon, left opening 2',
    'mass flow $\\dot{m}_1$, left 2, neon (kg/(m s))',
  ],
])('%s has its words and its unit', (name, words, label) => {
  expect([nameOfResult(name, CASE.gas), pickerLabel(namingOf(name, true, CASE.gas))]).toEqual([words, label]);
});

test('VTK has the fields of each species, and counts them', () => {
  const [, count, fields] = /FIELD fields (\d+)\n([^]*)/.exec(profilesToVtk(CASE, profiles, 0));
  expect(fields).toContain('fraction_2 1 2 double\n0\n0.6\n');
  expect(fields).toContain('velocity_2 3 2 double\n0 0 0\n-50 0 0\n');
  expect(fields.match(/double/g)).toHaveLength(Number(count));
});

test('a formula of one species keeps its name, and one of two has none', async () => {
  const y = 'number_2 / number_0, number_2 / number_1';
  const { lines } = await composeLayers(data, [{ source: 'profiles', y }]);
  expect(lines.map(({ label }) => label)).toEqual(['$n_2/n_0$, argon', '$n_2/n_1$']);
});
