import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../src-core/base/arrays';
import { InputError } from '../../src-core/base/errors';
import { orFault } from '../../src-core/base/or-fault';
import { evaluate } from '../../src-core/figures/formulas/evaluate';
import { fitPoints } from '../../src-core/figures/formulas/fit';
import { axisLabel, namingOf } from '../../src-core/figures/formulas/names';
import { plainText, readLabel } from '../../src-core/figures/text/markup';
import { expectWithin, largestGap, randomNumbers } from '../support/numbers';

const x = range(81).map((row) => 8 * (row / 80) ** 1.2);
const COLUMNS = {
  x,
  density: x.map((place) => 2 + Math.tanh(3 * (place - 4.1))),
  velocity_x: x.map((place) => -Math.tanh(3 * (place - 4.1))),
  stress_xy: x.map(() => 3),
  pressure: x.map(() => 4),
  'T (K)': x,
  'gas.knudsen': x,
};
const ERRORS = { stress_xy: x.map(() => 3e-4), pressure: x.map(() => 4e-4) };

const scope = {
  rows: x.length,
  columns: Object.keys(COLUMNS),
  constants: [],
  abscissa: 'x',
  hasUnits: true,
  find: (name) =>
    Object.hasOwn(COLUMNS, name)
      ? { ...namingOf(name, true), values: COLUMNS[name], error: ERRORS[name] }
      : undefined,
};
const valuesOf = (formula) => [...evaluate(formula, scope).values];

describe('a formula', () => {
  test.each([
    ['x / mm', (place) => 1000 * place, 1e-9],
    ['2 "T (K)" - gas.knudsen * 1e-0', (place) => place, 0],
    ['normalised(density)', (place) => (1 + Math.tanh(3 * (place - 4.1))) / 2, 1e-9],
    ['normalized(velocity_x)', (place) => (1 - Math.tanh(3 * (place - 4.1))) / 2, 1e-9],
    ['scaled(x^2)', (place) => place ** 2 / 64, 1e-14],
    ['x - centre(density)', (place) => place - 4.1, 2e-4],
    ['slope(x^2)', (place) => 2 * place, 1e-11],
    ['max(x, 1) / max(x) + first(x)', (place) => Math.max(place, 1) / 8, 1e-14],
  ])('%s has its values', (formula, exact, bound) => {
    expect(largestGap(valuesOf(formula), x.map(exact))).toBeLessThanOrEqual(bound);
  });

  test('carries errors in quadrature, and none where they cancel', () => {
    expectWithin(evaluate('-stress_xy / pressure', scope).error[0], 0.75 * Math.SQRT2 * 1e-4, 1e-3);
    expect(evaluate('stress_xy / stress_xy', scope).error[0]).toBe(0);
  });

  test.each([
    ['stress_xy', 'shear stress $P_{xy}$ (Pa)'],
    ['-stress_xy / pressure', '$-P_{xy}/p$'],
    ['x / mm', '$x$ (mm)'],
    ['density velocity_x^2', '$\\rho u_x^{2}$ (Pa)'],
    ['(x - centre(density)) / (2 x)', '$(x - x_\\mathrm{c})/(2 x)$'],
    ['x * 1000', '$x\\times 1000$'],
    ['pressure x', '$p x$ (Pa m)'],
    ['sqrt(pressure / density)', '$\\sqrt{p/\\rho}$ (m/s)'],
    ['slope(density)', '$\\mathrm{d}\\rho/\\mathrm{d}x$ (kg/m⁴)'],
  ])('%s is labelled %s', (formula, label) => {
    expect(axisLabel([evaluate(formula, scope)])).toBe(label);
  });

  test.each([
    ['densty', /no column "densty". Did you mean "density"/],
    ['x +', /cannot read/],
    ['normalised(pressure)', /two ends differ/],
    ['x / degC', /273.15/],
    ['constructor', /no column/],
    ['constructor("return process")()', /cannot read|not arithmetic/],
    ['import(x)', /unknown function/],
    ['x = 3', /not arithmetic/],
    ['[1, 2]', /not arithmetic/],
    [`${'('.repeat(900)}x${')'.repeat(899)}`, /./],
  ])('%# that is broken or hostile is refused', (formula, message) => {
    expect(() => evaluate(formula, scope)).toThrow(InputError);
    expect(() => evaluate(formula, scope)).toThrow(message);
  });

  test('of any words gives a message, or values under a label that can be set', () => {
    const words = fc.constantFrom(
      ...Object.keys(COLUMNS),
      ...'( ) + - * / ^ , < ? : " . 2 1e-7 mm pi e max( scaled( abs( sqrt( exp( first( $ \\ _'.split(' '),
    );
    fc.assert(
      fc.property(fc.array(words, { minLength: 1, maxLength: 7 }), (parts) => {
        const found = orFault(() => evaluate(parts.join(' '), scope));
        if (found instanceof InputError) return;
        expect(found.values).toHaveLength(x.length);
        expect(readLabel(axisLabel([found])).fault).toBeUndefined();
      }),
      { numRuns: 3000 },
    );
  });
});

describe('a fit', () => {
  const bare = {
    rows: 1,
    columns: [],
    constants: [],
    hasUnits: false,
    find: (name) => (name === 'x' ? { values: [] } : undefined),
  };
  const constantsOf = (model, places, values) => fitPoints(model, places, values, bare).constants;

  test("has the certified values and errors of NIST's Misra1a, with no start values", () => {
    const places = [
      77.6, 114.9, 141.1, 190.8, 239.9, 289, 332.8, 378.4, 434.8, 477.3, 536.8, 593.1, 689.1, 760,
    ];
    const values = [
      10.07, 14.73, 17.94, 23.93, 29.61, 35.18, 40.02, 44.82, 50.76, 55.05, 61.01, 66.4, 75.47, 81.78,
    ];
    const [first, second] = constantsOf('a (1 - exp(-b x))', places, values);
    expectWithin(first.value, 238.94212918, 1e-6);
    expectWithin(first.error, 2.7070075241, 1e-5);
    expectWithin(second.value, 5.5015643181e-4, 1e-6);
    expectWithin(second.error, 7.2668688436e-6, 1e-5);
  });

  test('finds exact laws at any scale', () => {
    fc.assert(
      fc.property(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -9, max: 9 }), (across, up) => {
        const [width, height] = [10 ** across, -3 * 10 ** up];
        const places = range(12).map((row) => (width * (row + 1)) / 4);
        const laws = [
          ['line', (place) => height * (1 + place / width), height, height / width],
          ['power', (place) => height * place ** 1.5, height, 1.5],
          ['exponential', (place) => height * Math.exp(-place / width), height, -1 / width],
          ['a / (1 + b x)', (place) => height / (1 + (2 * place) / width), height, 2 / width],
          [
            'a tanh(x / b); b = ' + width,
            (place) => height * Math.tanh(place / width / 2),
            height,
            2 * width,
          ],
        ];
        for (const [model, law, ...exact] of laws)
          constantsOf(model, places, places.map(law)).forEach(({ value }, index) =>
            expectWithin(value, exact[index], 1e-6),
          );
      }),
      { numRuns: 12 },
    );
  });

  test('has errors that cover the truth as often as a standard error should', () => {
    const [random, places] = [randomNumbers(1), range(40)];
    const covered = range(600).filter(() => {
      const [, slope] = constantsOf(
        'line',
        places,
        places.map((place) => 1 + 2 * place + random() + random() + random()),
      );
      return Math.abs(slope.value - 2) < slope.error;
    });
    expect(covered.length / 600).toBeCloseTo(0.68, 1);
  });

  test.each([
    ['a b x', /do not fix all the constants/],
    ['2 x', /constants of your own/],
    ['power', /one sign/],
    ['a x; c = 1', /"c" is no constant/],
  ])('%s is refused', (model, message) => {
    expect(() => constantsOf(model, [1, 2, 3], [-1, 2, 4])).toThrow(message);
  });
});

describe('a label', () => {
  test('of simple TeX is text, and one with a fraction is shapes', () => {
    expect(
      readLabel('$\\sigma_{xx}/p_0$ (Pa)').pieces.map(({ text, italic, drop }) => [
        text,
        Boolean(italic),
        drop > 0,
      ]),
    ).toEqual([
      ['σ', true, false],
      ['x', true, true],
      ['x', true, true],
      ['/', false, false],
      ['p', true, false],
      ['0', false, true],
      [' (Pa)', false, false],
    ]);
    const [{ shapes, ascent, descent }] = readLabel('$\\frac{a}{b}$').pieces;
    expect([shapes.length, ascent > 500, descent > 200]).toEqual([3, true, true]);
    expect(plainText('$\\frac{\\sqrt{a_x + 1}}{b^2}$')).toBe('(√(a_x+1))/(b^2)');
    expect(plainText('costs \\$5, P_{xy}')).toBe('costs $5, P_xy');
  });

  test.each([
    '$\\frac{a$',
    'one $ alone',
    '$\\href{javascript:alert(1)}{x}$',
    '$\\def\\a{\\a\\a}\\a$',
    '$\\DeclareMathOperator{\\sin}{x}$',
    '$\\require{html}$',
    '$\\input{/etc/passwd}$',
    '$\\rule{9999em}{9999em}$',
    '$\\begin{alignat}{99999999}\\end{alignat}$',
    `$${'{'.repeat(5000)}$`,
  ])('with broken or hostile TeX (%#) stays as it was typed, with a message', (label) => {
    expect(readLabel(label)).toEqual({
      pieces: [{ text: label }],
      fault: expect.stringMatching(/is shown as typed/),
    });
  });

  test('of any TeX has finite pieces', () => {
    const words = fc.constantFrom(
      ...'$ $ { } ^ _ x 2 é 中 \\frac \\sqrt \\hat \\left( \\right) \\mathbb \\mathfrak \\text \\, \\\\ & # \\boxed \\sum \\kern -9em'.split(
        ' ',
      ),
    );
    fc.assert(
      fc.property(fc.array(words, { maxLength: 8 }), (parts) => {
        for (const piece of readLabel(`$${parts.join(' ')}$`).pieces)
          expect(Number.isFinite(piece.width ?? piece.text.length)).toBe(true);
      }),
      { numRuns: 500 },
    );
  });
});
