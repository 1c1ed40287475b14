/**
 * Small random cases with known answers. Each is posed for Maxwell molecules at unit density, temperature and length, where
 * μ is about the Knudsen number, and then scaled. `checks` gives, for each result: its values, their errors, the truth, and its size.
 */
import { withChanges } from '../../src-core/base/paths';
import { bgkChannel } from './bgk-channel';
import { shearWave, soundWave } from './linear-waves';
import { largest, randomNumbers } from './numbers';

function diceOf(seed) {
  const random = randomNumbers(seed * 7919 + 13);
  for (let round = 0; round < 5; round++) random();
  const between = (least, most) => least + (most - least) * random();
  return {
    between,
    spread: (least, most) => Math.exp(between(Math.log(least), Math.log(most))),
    pick: (...items) => items[Math.floor(random() * items.length)],
  };
}

const ofSeries = (result, name, truth, unit) => ({
  name,
  truth: truth.map((value) => value * unit),
  read: result.column,
  size: largest(truth) * unit,
});

/** The last profile, against the largest amplitude of the run. */
function ofProfile(result, name, amplitudes, shape, unit) {
  const { length } = result.field('x');
  const truth = result
    .field('x')
    .map((_, cell) => unit * amplitudes.at(-1) * shape((2 * Math.PI * (cell + 0.5)) / length));
  return { name, truth, read: result.field, size: largest(amplitudes) * unit };
}

const atEnd = (result, name, truth) => ({
  name,
  truth: [truth],
  read: (column) => [result.last(column)],
  size: Math.abs(truth),
});

const OUTPUTS = 20;
const prandtlOf = (type, dimensions) => (type === 'bgk' ? 1 : 1 - 1 / dimensions);

/** Stress and heat flux decay exactly as exp(−t/μ) and exp(−Pr t/μ). */
function relaxation({ between, spread, pick }, { density, speed, time }) {
  const [dimensions, viscosity] = [pick(2, 2, 2, 2, 3), spread(1e-6, 100)];
  const type =
    dimensions === 2
      ? pick('fast', 'fast', 'fast', 'classical', 'bgk', 'es-bgk', 'shakhov')
      : pick('bgk', 'shakhov');
  const isBeam = pick(false, false, dimensions === 2);
  const [share, strength] = isBeam
    ? [spread(1e-3, 0.05), between(3, 7)]
    : [between(0.2, 0.4), pick(spread(0.1, 1), between(1, 2.5))];
  const [angle, drift] = [between(0.3, 1.2), pick(0, between(0, 1), between(0, dimensions === 2 ? 6 : 1))];
  const apart = [strength * Math.cos(angle), strength * Math.sin(angle), 0].slice(0, dimensions);
  const beams = [
    { share, offset: apart.map((part) => part * (1 - share)), temperature: 1 + 0.3 * Math.min(1, strength) },
    { share: 1 - share, offset: apart.map((part) => -part * share), temperature: 1 },
  ];
  const total = (part) => beams.reduce((sum, beam) => sum + beam.share * part(beam), 0);
  const stress = total(({ offset }) => offset[0] * offset[1]);
  const heatFlux = total(
    ({ offset, temperature }) =>
      (offset[0] * (Math.hypot(...offset) ** 2 + (dimensions + 2) * temperature)) / 2,
  );
  const decays = spread(0.5, 10);
  const decayed = (start, rate) =>
    Array.from({ length: OUTPUTS + 1 }, (_, row) => start * Math.exp((-rate * decays * row) / OUTPUTS));
  const components = beams.map(({ share, offset, temperature }) => ({
    density: share * density,
    velocity: offset.map((part, axis) => speed * (part + (axis === 0 ? drift : 0))),
    temperature: temperature * speed ** 2,
  }));
  return {
    viscosity,
    draft: {
      velocity: { dimensions },
      method: { type },
      initial: { type: 'maxwellians', components },
      time: { end: decays * viscosity * time },
    },
    checks: (result) => [
      ofSeries(result, 'stress_xy', decayed(stress, 1), density * speed ** 2),
      ofSeries(result, 'heat_flux_x', decayed(heatFlux, prandtlOf(type, dimensions)), density * speed ** 3),
    ],
  };
}

const modulated = ({ density, speed }, modulation, drift = 0) => ({
  type: 'maxwellians',
  components: [{ density, temperature: speed ** 2, velocity: [drift * speed, 0] }],
  modulation,
});

function freeFlight({ between, spread, pick }, scales) {
  const [amplitude, drift, end] = [spread(1e-5, 0.5), pick(0, between(0, 1.5)), spread(0.5, 16)];
  const times = Array.from({ length: OUTPUTS + 1 }, (_, row) => (end * row) / OUTPUTS);
  return {
    viscosity: Infinity,
    draft: {
      velocity: { dimensions: 2 },
      initial: modulated(scales, amplitude, drift),
      space: { length: 2 * Math.PI * scales.length },
      time: { end: end * scales.time },
    },
    checks: (result) => [
      ofSeries(
        result,
        'density_mode',
        times.map((time) => Math.exp(-(time ** 2) / 2) * Math.cos(drift * time)),
        amplitude * scales.density,
      ),
    ],
  };
}

/** In a dense gas, every model with the same μ and Pr gives the same wave. */
const denseModel = ({ pick }) => pick('fast', 'bgk', 'bgk', 'es-bgk', 'shakhov');

function sound(dice, scales) {
  const { density, speed } = scales;
  const [viscosity, amplitude, end] = [dice.spread(1e-6, 100), dice.spread(1e-6, 3e-5), dice.spread(1, 8)];
  const type = viscosity < 1e-3 ? denseModel(dice) : dice.pick('bgk', 'shakhov');
  const waves = soundWave(viscosity, prandtlOf(type, 2), end / OUTPUTS, OUTPUTS);
  const of = (name) => waves.map((wave) => amplitude * wave[name]);
  return {
    viscosity,
    draft: {
      velocity: { dimensions: 2 },
      method: { type },
      initial: modulated(scales, amplitude),
      space: { length: 2 * Math.PI * scales.length },
      time: { end: end * scales.time },
    },
    checks: (result) => [
      ofSeries(result, 'density_mode', of('density'), density),
      ofProfile(result, 'velocity_x', of('velocity'), Math.sin, speed),
      ofProfile(result, 'heat_flux_x', of('heatFlux'), Math.sin, density * speed ** 3),
    ],
  };
}

/** A Maxwellian that moves along y at some thermal speeds, which are a formula in x. */
const sheared = ({ density, speed }, velocity) => ({
  type: 'expression',
  f: `${density / (2 * Math.PI * speed ** 2)} * exp(-((vx / ${speed})^2 + (vy / ${speed} - ${velocity})^2) / 2)`,
});

function shear(dice, scales) {
  const { density, speed, length, time } = scales;
  const [viscosity, amplitude, end] = [dice.spread(1e-6, 100), dice.spread(1e-4, 3e-3), dice.spread(0.5, 6)];
  const waves = shearWave(viscosity, end / OUTPUTS, OUTPUTS);
  const of = (name) => waves.map((wave) => amplitude * wave[name]);
  return {
    viscosity,
    draft: {
      velocity: { dimensions: 2 },
      method: { type: viscosity < 1e-3 ? denseModel(dice) : 'bgk' },
      initial: sheared(scales, `${amplitude} * cos(x / ${length})`),
      space: { length: 2 * Math.PI * length },
      time: { end: end * time },
    },
    checks: (result) => [
      ofProfile(result, 'velocity_y', of('velocity'), Math.cos, speed),
      ofProfile(result, 'stress_xy', of('stress'), Math.sin, density * speed ** 2),
    ],
  };
}

function betweenPlates(scales, [left, right], initial = modulated(scales)) {
  const wall = ({ velocity = 0, temperature = 1 }) => ({
    type: 'wall',
    velocity: [0, velocity * scales.speed],
    temperature: temperature * scales.speed ** 2,
  });
  return {
    velocity: { dimensions: 2 },
    method: { type: 'bgk' },
    initial,
    space: { length: scales.length, left: wall(left), right: wall(right) },
    time: { end: 100 * scales.time, outputEvery: scales.time / 2, steady: 1e-3 / scales.time },
  };
}

function couette({ spread }, scales) {
  const [viscosity, slide] = [spread(0.05, 100), spread(1e-5, 0.01)];
  const stress = -2 * slide * bgkChannel(Math.SQRT1_2 / viscosity).stress;
  return {
    viscosity,
    draft: betweenPlates(scales, [{ velocity: -slide }, { velocity: slide }]),
    checks: (result) => [atEnd(result, 'wall_left_stress_xy', stress * scales.density * scales.speed ** 2)],
  };
}

/** It starts with its final profile, whose slip is Cercignani's. */
function denseCouette({ spread }, scales) {
  const [viscosity, slope] = [spread(1e-6, 2e-5), spread(1e-4, 0.1)];
  const slide = slope * (0.5 + 1.016 * Math.SQRT2 * viscosity);
  const initial = sheared(scales, `${slope} * (x / ${scales.length} - 0.5)`);
  return {
    viscosity,
    draft: {
      ...betweenPlates(scales, [{ velocity: -slide }, { velocity: slide }], initial),
      time: { end: spread(0.2, 2) * scales.time },
    },
    checks(result) {
      const stress = atEnd(
        result,
        'wall_left_stress_xy',
        -viscosity * slope * scales.density * scales.speed ** 2,
      );
      // Only the heat made within √(μt) has reached the wall, which is nothing beside a twentieth of the stress.
      return [
        stress,
        { ...atEnd(result, 'wall_left_heat_flux_x', 0), size: (stress.size * scales.speed) / 20 },
      ];
    },
  };
}

function freeHeatTransfer({ spread }, scales) {
  const hot = 1 + spread(1e-4, 1);
  const massFlux = (Math.sqrt(2 / Math.PI) * Math.sqrt(hot)) / (1 + Math.sqrt(hot));
  return {
    viscosity: Infinity,
    draft: betweenPlates(scales, [{ temperature: hot }, {}]),
    checks: (result) => [
      atEnd(result, 'wall_left_heat_flux_x', 1.5 * massFlux * (hot - 1) * scales.density * scales.speed ** 3),
    ],
  };
}

/** The share of a Maxwellian of unit temperature that is faster along x than a speed. */
function fasterThan(speed) {
  const parts = Array.from({ length: 4000 }, (_, index) =>
    Math.exp(-((speed + (index + 0.5) / 400) ** 2) / 2),
  );
  return parts.reduce((total, part) => total + part) / 400 / Math.sqrt(2 * Math.PI);
}

/** Without collisions, the particles from a wall that starts to slide carry its speed as far as they have flown. */
function slidingStart({ spread }, scales) {
  const [slide, end] = [spread(1e-5, 0.01), spread(0.1, 1.5)];
  const { density, speed } = scales;
  return {
    viscosity: Infinity,
    draft: { ...betweenPlates(scales, [{ velocity: slide }, {}]), time: { end: end * scales.time } },
    checks: (result) => [
      ofProfile(
        result,
        'velocity_y',
        [slide / 2],
        (angle) => 2 * fasterThan(angle / (2 * Math.PI * end)),
        speed,
      ),
      ofProfile(
        result,
        'stress_xy',
        [slide / Math.sqrt(2 * Math.PI)],
        (angle) => Math.exp(-((angle / (2 * Math.PI * end)) ** 2) / 2),
        density * speed ** 2,
      ),
    ],
  };
}

const KINDS = { slidingStart, relaxation, freeFlight, sound, shear, couette, denseCouette, freeHeatTransfer };
const TURNS = [
  'relaxation',
  'freeFlight',
  'sound',
  'shear',
  'couette',
  'relaxation',
  'sound',
  'shear',
  'denseCouette',
  'freeHeatTransfer',
  'relaxation',
  'slidingStart',
  'relaxation',
];

/** The settings of a user who may choose well or badly, or leave the choice. */
function settingsOf({ pick, spread }, { draft, viscosity }, { speed }) {
  const isStiff = draft.space && viscosity < 0.01;
  const is3d = draft.velocity.dimensions === 3;
  return {
    'time.scheme': isStiff ? 'imex' : pick(null, null, 'rk2', 'rk3', 'rk4', 'imex', 'multirate'),
    'velocity.points': pick(null, null, 12, 16, 24, is3d || draft.method?.type === 'classical' ? null : 48),
    'velocity.halfWidth': pick(null, null, null, speed * spread(5, 12)),
    ...(draft.space
      ? { 'space.cells': pick(null, null, 6, 8, 12, 16, 24, 48) }
      : { 'time.step': pick(null, null, draft.time.end / pick(20, 40, 100)) }),
    ...(draft.method?.type === 'fast' && { 'method.angles': pick(null, null, 4, 8) }),
  };
}

/** Every third has an accuracy, and no numerical setting. */
export function knownFlow(seed) {
  const dice = diceOf(seed);
  const [density, temperature, length] = [0, 1, 2].map(() =>
    dice.pick(1, dice.spread(1e-6, 1e6), dice.spread(1e-6, 1e6)),
  );
  const speed = Math.sqrt(temperature);
  const scales = { density, speed, length, time: length / speed };
  const kind = TURNS[seed % TURNS.length];
  const flow = KINDS[kind](dice, scales);
  const { draft, viscosity, checks } = flow;
  const changes = {
    gas:
      viscosity === Infinity
        ? { constant: 0 }
        : { exponent: 0, knudsen: (viscosity * density * length) / (2 * speed) },
    'time.outputEvery': draft.time.outputEvery ?? draft.time.end / OUTPUTS,
    ...(seed % 3 === 0
      ? { accuracy: draft.space ? dice.pick(0.05, 0.02, 0.01) : dice.spread(1e-5, 0.01) }
      : settingsOf(dice, flow, scales)),
  };
  return { kind, viscosity, checks, draft: withChanges(draft, changes) };
}

/** The largest error of a run, over the size of its result, and whether its error bars cover each largest error. */
export function judge({ checks }, result) {
  const judged = checks(result).map(({ name, truth, read, size }) => {
    const gaps = truth.map((value, index) => Math.abs(read(name)[index] - value));
    const worst = gaps.indexOf(Math.max(...gaps));
    const bars = result.plan.case.accuracy && read(`${name}_error`);
    return {
      name,
      error: gaps[worst] / size,
      meanError: gaps.reduce((total, gap) => total + gap) / gaps.length / size,
      isProfile: read === result.field,
      isCovered: bars && gaps[worst] <= bars[worst],
    };
  });
  return {
    error: Math.max(...judged.map(({ error }) => error)),
    isCovered: judged.every(({ isCovered }) => isCovered),
    // An accuracy holds a profile on average.
    heldError: Math.max(...judged.map(({ error, meanError, isProfile }) => (isProfile ? meanError : error))),
    results: judged,
  };
}
