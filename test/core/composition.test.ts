import { describe, expect, test } from 'vitest';
import { range } from '../../src-core/base/arrays';
import { encodeText } from '../../src-core/base/text';
import { gridOf } from '../../src-core/case/resolved';
import { withCurves } from '../../src-core/figures/interpolation';
import { forEachVelocity } from '../../src-core/phase-space/velocity-grid';
import { filmOf } from '../../src-core/project/figures/film';
import { readDataset } from '../../src-core/project/importing';
import { drawPictures } from '../../src-core/results/pictures';
import { composeLayers, dataOf, tableOf } from '../support/composing';
import { expectWithin, largest, largestGap } from '../support/numbers';
import { example, plan } from '../support/run';

const RELAXING = plan(example('bkw-2d')).case;
const seriesRun = (id, t, curve) => ({ id, case: RELAXING, series: tableOf({ t, H: t.map(curve) }) });

describe('series', () => {
  test('have a difference that is exact for cubics on other times, and absent where one run has ended', async () => {
    const data = dataOf([
      seriesRun(
        'dense',
        range(8).map((row) => row / 7),
        (t) => t ** 3,
      ),
      seriesRun('sparse', [0, 0.3, 0.6, 1.2], (t) => t ** 3 + t),
    ]);
    const { lines } = await composeLayers(data, [{ source: 'series', difference: true }]);
    expect([...lines[0].y]).toEqual([0, expect.closeTo(0.3, 14), expect.closeTo(0.6, 14), NaN]);
  });

  test('keep their colours when a run is deleted, and say so', async () => {
    const data = dataOf([seriesRun('second $1$', [0, 1], (t) => t)]);
    const { lines, remarks } = await composeLayers(data, [
      { source: 'series', items: ['first', 'second $1$'] },
    ]);
    expect(lines.map(({ slot, label }) => [slot, label])).toEqual([[1, 'second \\$1\\$']]);
    expect(remarks).toEqual([expect.stringMatching(/has been deleted/)]);
  });

  test('say what an axis or a formula leaves out, and a faulty layer spoils no other', async () => {
    const data = dataOf([seriesRun('run', [0, 1, 2], (t) => -1 - t)]);
    const layers = [
      { source: 'series' },
      { source: 'series', y: 'sqrt(H + 1)' },
      { source: 'series', y: 'H +' },
    ];
    const { lines, remarks, problems } = await composeLayers(data, layers, { y: { log: true } });
    expect(lines).toHaveLength(2);
    expect(remarks).toEqual([
      expect.stringMatching(/no finite value at 2 of 3/),
      expect.stringMatching(/Every y .* negative/),
    ]);
    expect(problems).toEqual([expect.stringMatching(/^y: cannot read/)]);
  });
});

describe('a sweep in two keys', () => {
  const [PRESSURE, HOT] = ['initial.components.0.pressure', 'space.left.temperature'];
  const points = [310, 350].flatMap((hot) =>
    [100, 1, 10 / 3].map((pressure) => ({
      runId: `${pressure} ${hot}`.replace(/\W/g, '-'),
      label: '',
      changes: { [PRESSURE]: `${pressure} Pa`, [HOT]: hot },
      pressure,
    })),
  );
  const runs = points.map(({ runId, changes, pressure }) => ({
    id: runId,
    case: plan(example('argon-plates-steady', changes)).case,
    summary: {
      status: 'completed',
      converged: true,
      warnings: [],
      results: { wall_left_stress_xy: { value: -2 * pressure, error: pressure / 100 } },
    },
  }));
  const data = dataOf(runs, {
    studies: [{ id: 'sweep', name: 'Sweep', kind: 'sweep', points }],
    datasets: [{ id: 'table', name: 'Measured', columns: ['p', 'a b', 'spread'], units: ['mbar', '', ''] }],
    blobs: new Map([['table', encodeText('p,a b,spread\n1,2,-0.5\n3,4,0.25\n')]]),
  });
  const layer = { source: 'results', items: ['sweep'] };

  test('has a line for each value of the other key, with plain names and units', async () => {
    const { x, y, lines } = await composeLayers(data, [layer]);
    expect([x.label, x.log, y.label]).toEqual([
      'pressure $p$ (Pa)',
      true,
      'shear stress $P_{xy}$, left wall (Pa)',
    ]);
    expect(lines.map(({ label }) => label)).toEqual(['$T = 310$ K', '$T = 350$ K']);
    expect([...lines[0].x]).toEqual([1, 10 / 3, 100]);
  });

  test('gives reduced stress against Kn, under a curve and with its errors', async () => {
    const { lines, problems } = await composeLayers(data, [
      { ...layer, x: 'kn', y: '-wall_left_stress_xy / pressure', fit: 'line' },
      { source: 'formula', y: 'kn length / mm' },
    ]);
    expect(problems).toEqual([]);
    // λ = 2 (7 − 2ω)(5 − 2ω)/30 · μ/(ρ √(2πRT)) in the first approximation, with μ = 2.117e-5 (T/273)^ω Pa s.
    const [gasConstant, viscosity] = [208.13, 2.117e-5 * (300 / 273) ** 0.81];
    const path = ((5.38 * 3.38) / 7.5) * (viscosity / 100) * Math.sqrt((gasConstant * 300) / (2 * Math.PI));
    expectWithin(lines[0].x[0], path / 1e-3, 0.01);
    expect(largestGap(lines[0].y, [2, 2, 2])).toBeLessThan(1e-12);
    expect(largestGap(lines[0].band, [0.01, 0.01, 0.01])).toBeLessThan(1e-12);
    expect(largestGap(lines[2].y, lines[2].x)).toBeLessThan(1e-12);
    expect(lines).toHaveLength(5);
  });

  test('refuses a curve in what differs between its points', async () => {
    const { problems } = await composeLayers(data, [
      { ...layer, x: 'kn' },
      { source: 'formula', y: 'pressure x' },
    ]);
    expect(problems).toEqual([expect.stringMatching(/pressure changes from point to point/)]);
  });

  test('takes error bars from a column of a table, and warns of its other unit', async () => {
    const { lines, remarks } = await composeLayers(data, [
      layer,
      { source: 'dataset', items: ['table'], y: '"a b" / 2', error: 'spread' },
    ]);
    expect([lines[2].y, lines[2].band].map((values) => [...values])).toEqual([
      [1, 2],
      [0.5, 0.25],
    ]);
    expect(remarks).toEqual([expect.stringMatching(/is plotted in mbar, but the horizontal axis is in Pa/)]);
  });

  test.each([
    [{}, { x: 'p * mbar' }, undefined, []],
    [{}, { x: 'p * 100' }, undefined, []],
    [{ x: 'pressure / mbar' }, {}, '$p$ (hPa)', []],
    [{}, { x: 'p / mbar' }, undefined, [/is plotted in .*, but the horizontal axis is in Pa/]],
    [{ x: 'kn' }, {}, undefined, [/in mbar, but the horizontal axis has no unit/]],
    [{ x: 'pressure / mbar' }, {}, 'mine (Pa)', [/A label says Pa, but the horizontal axis is in mbar/]],
  ])(
    'against %j, under a table against %j and labelled %s, has the remarks %s',
    async (own, outside, label, expected) => {
      const layers = [
        { ...layer, ...own },
        { source: 'dataset', items: ['table'], ...outside },
      ];
      expect((await composeLayers(data, layers, { x: { label } })).remarks).toEqual(
        expected.map((text) => expect.stringMatching(text)),
      );
    },
  );
});

test('digitised curves each keep their own columns under a formula', async () => {
  const { dataset, bytes } = readDataset(
    'two.csv',
    encodeText('First,,Second,\nX,Y,X,Y\n1,12,2,21\n10,88,20,100\n100,260,,\n'),
    'two',
  );
  const data = dataOf([], { datasets: [dataset], blobs: new Map([['two', bytes]]) });
  const plotted = (y) => composeLayers(data, [{ source: 'dataset', items: ['two'], x: '2 column1', y }]);
  const pointsOf = ({ lines }) => lines.map(({ label, x, y }) => [label, ...x, ...y]);
  expect(pointsOf(await plotted('Y * 1.5'))).toEqual([
    ['First', 2, 20, 200, 18, 132, 390],
    ['Second', 4, 40, 31.5, 150],
  ]);
  const one = await plotted('"First Y"');
  expect([pointsOf(one).length, one.remarks]).toEqual([1, [expect.stringMatching(/"Second" has no line/)]]);
});

describe('f', () => {
  const resolved = plan(
    example('two-beams-3d', { velocity: { dimensions: 3, points: [24, 32, 48], halfWidth: 10 } }),
  ).case;
  const grid = gridOf(resolved);
  const gaussian = (speed, mean, variance) =>
    Math.exp(-((speed - mean) ** 2) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  const f = new Float64Array(grid.count);
  forEachVelocity(
    grid,
    ([x, y, z], point) => (f[point] = 3 * gaussian(x, 1, 0.7) * gaussian(y, -0.5, 2) * gaussian(z, 0, 3.3)),
  );
  const data = dataOf([
    {
      id: 'run',
      case: resolved,
      snapshots: [{ time: 0, pictures: drawPictures(f, grid.points, grid.halfWidths) }],
    },
  ]);

  test.each([
    ['vx', (v) => 3 * gaussian(v, 1, 0.7), (v) => 3 * gaussian(v, 1, 2), 1e-5],
    ['vy', (v) => 3 * gaussian(v, -0.5, 2), (v) => 3 * gaussian(v, -0.5, 2), 1e-5],
    ['vz', (v) => 3 * gaussian(v, 0, 3.3), (v) => 3 * gaussian(v, 0, 2), 1e-5],
    [
      'vx-slice',
      (v) => 3 * gaussian(v, 1, 0.7) * gaussian(0, -0.5, 2) * gaussian(0, 0, 3.3),
      (v) => 3 * gaussian(v, 1, 2) * gaussian(0, -0.5, 2) * gaussian(0, 0, 2),
      3e-3,
    ],
  ])(
    'along %s is right between its points too, beside its Maxwellian',
    async (view, exact, maxwellian, share) => {
      const { lines } = withCurves(await composeLayers(data, [{ source: 'distribution', view }]));
      [exact, maxwellian].forEach((curve, index) => {
        const values = lines[index].x.map(curve);
        expect(largestGap(lines[index].y, values) / largest(values)).toBeLessThan(share);
      });
    },
  );
});

describe('fields on the torus', () => {
  const resolved = plan(
    example('torus-2d', {
      space: { length: [2, 2], cells: 40 },
      'velocity.points': 32,
      'velocity.halfWidth': 8,
    }),
  ).case;
  const rows = [0, 1, 2].flatMap((t) =>
    range(1600).map((cell) => [t, (Math.floor(cell / 40) + 0.5) / 20, ((cell % 40) + 0.5) / 20]),
  );
  const column = (field) => rows.map(([t, x, y]) => field(x, y, t));
  const profiles = tableOf({
    t: column((x, y, t) => t),
    x: column((x) => x),
    y: column((x, y) => y),
    density: column((x, y, t) => (1 + t) * Math.hypot(x - 1, (y - 1) * 2)),
    temperature: column((x, y) => x + 10 * y),
    velocity_x: column((x, y) => 1 - y),
    velocity_y: column((x) => x - 1),
  });
  const snapshots = [0, 2].map((time) => ({ time, pictures: new Float32Array(1600 * 32 * 32).fill(1) }));
  const data = dataOf([{ id: 'run', case: resolved, profiles, snapshots }]);
  const field = (layer, rest) => composeLayers(data, [{ source: 'profiles', ...layer }], {}, rest);

  test('have contours on their levels, and none along the edge', async () => {
    const { traces } = await field({ draw: 'contours', levels: '0.6, 1.5' }, { time: 0 });
    expect(traces.map(({ level }) => level)).toEqual([0.6, 1.5, 1.5]);
    for (const { x, y, level } of traces)
      expect(
        largest(x.map((place, index) => Math.hypot(place - 1, 2 * (y[index] - 1)) - level)),
      ).toBeLessThan(3e-3);
  });

  test('have circles for the streamlines of a rotation, and arrows along them', async () => {
    const [{ traces: streamlines }, { traces: arrows }] = await Promise.all(
      ['streamlines', 'arrows'].map((draw) => field({ draw })),
    );
    expect(Math.min(streamlines.length, arrows.length)).toBeGreaterThan(8);
    for (const { x, y } of streamlines) {
      const radii = x.map((place, index) => Math.hypot(place - 1, y[index] - 1));
      expect(Math.max(...radii) - Math.min(...radii)).toBeLessThan(1e-3);
    }
    for (const { x, y } of [...streamlines, ...arrows])
      expect((x[0] - 1) * (y[1] - y[0]) - (y[0] - 1) * (x[1] - x[0])).toBeGreaterThan(0);
  });

  test('are cut between their cells', async () => {
    const { lines } = await field({ cut: 'y = 0.31, length / 2', y: 'temperature' });
    expect(lines.map(({ label }) => label)).toEqual(['$y = 0.31$', '$y = 1$']);
    expect(
      largestGap(
        lines[0].y,
        lines[0].x.map((x) => x + 3.1),
      ),
    ).toBeLessThan(1e-12);
    expect((await field({ cut: 'y = 3' })).problems).toEqual([
      expect.stringMatching(/^cut: y = 3 lies outside/),
    ]);
  });

  test('are shown at the time of f, where a figure has both', async () => {
    const figure = await composeLayers(
      data,
      [
        { source: 'profiles', cut: 'y = 1' },
        { source: 'distribution', right: true },
      ],
      {},
      { time: 1.2 },
    );
    expect(figure.title).toBe('$t = 2$');
  });

  test('keep their time in a title of the user, and their levels in full', async () => {
    const layers = [{ source: 'profiles' }, { source: 'profiles', draw: 'contours', levels: '1.042, 1.044' }];
    const { title, notes } = await composeLayers(data, layers, { title: 'Mine, {time}' }, { time: 1 });
    expect([title, ...notes]).toEqual(['Mine, $t = 1$', 'dashed: $\\rho$ = $1.042$, $1.044$']);
  });

  test('keep one range of colours through a film', async () => {
    const film = await filmOf(
      { panels: [{ layers: [{ id: 'map', source: 'profiles', items: ['run'] }] }] },
      data,
    );
    expect(film.map(({ panels: [{ title, heatmap }] }) => [title, heatmap.max])).toEqual(
      [0, 1, 2].map((t) => [`$t = ${t}$`, expect.closeTo(3 * Math.hypot(0.975, 1.95), 12)]),
    );
  });
});
