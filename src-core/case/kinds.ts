/** The kinds of problem from which a case starts. Each runs as it stands, in seconds. */
import type { Json, JsonObject } from '../base/json';
import { withChanges, type Changes, type Draft } from '../base/paths';

export type UnitSystem = 'si' | 'scaled';

export interface ProblemKind {
  name: string;
  sentence: string;
  drafts: Record<UnitSystem, Draft>;
}

/** Round values of about the same problem in each system. */
interface RoundValues {
  units: JsonObject;
  /** The gas at a Knudsen number of about 0.1 over `length`. */
  gas: JsonObject;
  /** Two species with a mass ratio of about 2, as rarefied. */
  mixture: JsonObject;
  /** A state, by its pressure and temperature as multiples of the usual ones. */
  state(pressure?: number, temperature?: number): JsonObject;
  temperature: number;
  length: number;
  /** √(kT/m), and the time in which that crosses `length`. */
  speed: number;
  time: number;
}

const VALUES: Record<UnitSystem, RoundValues> = {
  si: {
    units: { units: 'si' },
    // It has the viscosity of isotropic scattering, at a fraction of the cost.
    gas: { species: 'argon', scattering: 'separable' },
    mixture: { mixture: [{ species: 'neon' }, { species: 'argon' }] },
    state: (pressure = 1, temperature = 1) => ({ pressure: 50 * pressure, temperature: 300 * temperature }),
    temperature: 300,
    length: 1e-3,
    speed: 250,
    time: 4e-6,
  },
  scaled: {
    units: {},
    gas: { meanFreePath: 0.1 },
    mixture: { mixture: [1, 2].map((mass) => ({ mass, diameter: 1 })), meanFreePath: 0.1 },
    state: (pressure = 1, temperature = 1) => ({ density: pressure / temperature, temperature }),
    temperature: 1,
    length: 1,
    speed: 1,
    time: 1,
  },
};

/** Enough for a figure. Each further digit costs several times as much. */
const ACCURACY = 0.01;

function kind(name: string, sentence: string, build: (values: RoundValues) => Draft): ProblemKind {
  const draftIn = (values: RoundValues): Draft =>
    withChanges(
      { name, ...values.units, accuracy: ACCURACY, velocity: { dimensions: 3 }, gas: values.gas },
      build(values) as Changes,
    );
  return { name, sentence, drafts: { si: draftIn(VALUES.si), scaled: draftIn(VALUES.scaled) } };
}

const maxwellians = (...components: Json[]): JsonObject => ({ type: 'maxwellians', components });

function betweenPlates({ state, length, temperature }: RoundValues, space: JsonObject): Draft {
  const wall = { type: 'wall', temperature };
  return {
    initial: maxwellians(state()),
    space: { length, left: wall, right: wall, ...space },
    steady: true,
  };
}

/** A square with four walls. The full operator would take a minute here. */
function inSquare(values: RoundValues, space: JsonObject): Draft {
  const [wall, { length }] = [{ type: 'wall', temperature: values.temperature }, values];
  return {
    ...betweenPlates(values, { length: [length, length], bottom: wall, top: wall, ...space }),
    method: { type: 'shakhov' },
  };
}

/** In space and time, an accuracy would take a minute to meet. These grids raise no warning. */
const quickInTime = (points: Json): Draft => ({
  accuracy: null,
  velocity: { dimensions: 3, points },
  method: { type: 'shakhov' },
});

export const PROBLEM_KINDS: readonly ProblemKind[] = [
  kind('Couette flow', 'Two plates slide past each other, and shear the gas.', (values) => {
    const wall = (sign: number): Json => ({
      type: 'wall',
      temperature: values.temperature,
      velocity: [0, (sign * values.speed) / 10, 0],
    });
    return betweenPlates(values, { left: wall(-1), right: wall(1) });
  }),
  kind('Heat between plates', 'The gas carries heat from a warm plate to a cool one.', (values) =>
    betweenPlates(values, {
      left: { type: 'wall', temperature: (21 * values.temperature) / 20 },
      right: { type: 'wall', temperature: (19 * values.temperature) / 20 },
    }),
  ),
  kind('Poiseuille flow', 'A fall in pressure drives the gas along a long channel.', (values) =>
    betweenPlates(values, { gradient: { pressure: -1e-3 / values.length } }),
  ),
  kind('Thermal transpiration', 'The gas creeps towards the warm end of a long channel.', (values) =>
    betweenPlates(values, { gradient: { temperature: 1e-3 / values.length } }),
  ),
  kind('Forced channel', 'A body force pushes the gas along between two plates.', (values) =>
    betweenPlates(values, { force: [0, Math.round(values.speed / values.time) / 10, 0] }),
  ),
  kind('Evaporation', 'Vapour leaves one surface and condenses on a cooler one.', (values) =>
    betweenPlates(values, {
      left: { type: 'inflow', ...values.state(1.5) },
      right: { type: 'inflow', ...values.state(0.95, 0.95) },
    }),
  ),
  kind('Normal shock', 'The structure and thickness of a standing shock wave.', ({ state, gas }) => ({
    initial: { type: 'shock', mach: 3, ...state() },
    gas: { ...gas, ...('meanFreePath' in gas && { meanFreePath: 1 }) },
    steady: true,
  })),
  kind('Driven cavity', 'A sliding lid stirs the gas in a square box.', (values) =>
    inSquare(values, {
      top: { type: 'wall', temperature: values.temperature, velocity: [values.speed / 10, 0, 0] },
    }),
  ),
  kind('Square duct', 'A fall in pressure drives the gas along a long duct.', (values) =>
    inSquare(values, { gradient: { pressure: -1e-3 / values.length } }),
  ),
  kind('Shock tube', 'A membrane bursts between a dense gas and a thin one.', ({ state, length, time }) => ({
    ...quickInTime([24, 16, 16]),
    initial: { type: 'piecewise', states: [state(4), state(1)] },
    space: { length: 4 * length, cells: 48, left: { type: 'symmetry' }, right: { type: 'symmetry' } },
    time: { end: (3 * time) / 4 },
  })),
  kind('Sound wave', 'A standing wave rings and dies away in a periodic box.', ({ state, length, time }) => ({
    ...quickInTime(16),
    initial: { ...maxwellians(state()), modulation: 0.01 },
    space: { length: 5 * length, cells: 32 },
    time: { end: 8 * time },
  })),
  kind('Relaxation', 'Two beams collide and become one Maxwellian.', ({ state, speed, time }) => ({
    initial: maxwellians(...[1, -1].map((sign) => ({ ...state(0.5), velocity: [sign * speed, 0, 0] }))),
    time: { end: time / 2 },
  })),
  kind(
    'Mixture',
    'A warm light gas and a cool heavy one come to one temperature.',
    ({ state, mixture, time }) => ({
      accuracy: null,
      velocity: { dimensions: 3, points: 24 },
      gas: mixture,
      initial: maxwellians(
        { ...state(0.6, 1.2), fractions: [1, 0] },
        { ...state(0.4, 0.8), fractions: [0, 1] },
      ),
      time: { end: time / 2 },
    }),
  ),
];
