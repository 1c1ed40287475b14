/** What a typed kernel must be like for its collisions to be counted. */
import type { OperatorNode } from 'mathjs';
import { sum } from '../../base/arrays';
import { InputError, quote } from '../../base/errors';
import { plainFormula } from '../../base/formula';
import { parseFormula } from '../../base/formula-parser';
import { formatNumber } from '../../base/number-format';
import { remembered } from '../../base/memo';
import { adaptiveRule } from '../../base/quadrature';
import { PROBE_SPEEDS, typedKernel, type KernelLaw } from './kernel';
import { angularRule, meanShape } from './kernel-means';

function refuse(message: string): never {
  throw new InputError('gas.kernel', message);
}

/** The power of x that fits two values, of which the second is at ten times the x. */
const powerBetween = (first: number, second: number): number =>
  first > 0 && second > 0 ? Math.log10(second / first) : 0;

const lawOfText = (kernel: string): KernelLaw => ({ exponent: 0, kernel, scattering: 'isotropic' });

/** The power of g that a typed kernel's rate follows over the decade from a speed. */
export const powerFrom = (kernel: string, dimensions: number, g: number): number =>
  powerBetween(meanShape(lawOfText(kernel), dimensions, g), meanShape(lawOfText(kernel), dimensions, 10 * g));

/** The same at the slowest speeds, which is negative if the rate has no bound there. */
export const powerAtRest = (kernel: string, dimensions: number): number =>
  powerFrom(kernel, dimensions, 1e-7);

/** A power within this of the one that diverges leaves a share of the collisions at angles that rounding hides. */
const MARGIN = 0.45;

function checkEnds(kernel: string, dimensions: number): void {
  const { shape } = typedKernel(kernel);
  const ends = [
    { name: '0', angleAt: (gap: number): number => gap, cure: 'max(chi, 0.1)' },
    { name: 'pi', angleAt: (gap: number): number => Math.PI - gap, cure: 'min(chi, 3)' },
  ];
  for (const { name, angleAt, cure } of ends) {
    for (const g of PROBE_SPEEDS) {
      const [nearest, near] = [shape(g, angleAt(1e-6)), shape(g, angleAt(1e-5))];
      const power = -powerBetween(nearest, near);
      if (power < dimensions - 1 - MARGIN) continue;
      const verdict = power > dimensions - 1.01 ? 'is not integrable' : 'is too nearly non-integrable';
      refuse(
        `${verdict}: towards chi = ${name} it grows as the angle to the power −${formatNumber(power, 2)}, and in ${dimensions}D the limit is −${dimensions - 1.5}. Cut it off, for example with ${cure} in place of chi.`,
      );
    }
  }
}

/** The parser takes a/b c for a/(b c), and many people take it for (a/b) c. */
function checkSigns(kernel: string): void {
  const [unclear] = parseFormula(plainFormula(kernel)).filter((node) => {
    const { fn, args } = node as OperatorNode;
    return fn === 'divide' && (args[1] as OperatorNode).implicit === true;
  });
  if (unclear)
    refuse(
      `is unclear at ${quote(unclear.toString())}: what follows the divisor may multiply or divide. Write * before it, or put the whole divisor in brackets.`,
    );
}

function check(kernel: string, dimensions: number): void {
  checkEnds(kernel, dimensions);
  checkSigns(kernel);
  const rules = PROBE_SPEEDS.map((g) => angularRule(lawOfText(kernel), dimensions, g));
  if (rules.every(({ weights }) => sum(weights) === 0))
    refuse('is zero everywhere. To turn collisions off, remove it and set gas.constant to 0.');
  // A formula in g · chi swings ever faster, at speeds that no gas has.
  if (rules.some(({ error }, index) => error > 1e-4 && PROBE_SPEEDS[index] < 100))
    refuse(
      'is not integrable over chi: it has a pole between 0 and pi, or swings too fast. Bound it, for example with min(…, 100), or smooth it.',
    );
  const [slow, fast] = [powerAtRest(kernel, dimensions), powerFrom(kernel, dimensions, 1e3)];
  if (slow < -1.01)
    refuse(
      `${slow < 0.01 - dimensions ? 'is not integrable: it ' : ''}grows as g^${formatNumber(slow, 2)} towards g = 0, and the limit is 1/g. Cut it off, for example with max(g, 0.1) in place of g.`,
    );
  if (fast > 2.01)
    refuse(
      `grows as g^${formatNumber(fast, 2)} at high speeds, and the limit is g^2, beyond which the tails of f take over. Cap it, for example with min(g, 10) in place of g.`,
    );
  // In log g, each decade has the same weight once the growth at the ends is divided out.
  const { error } = adaptiveRule(
    (decades) => {
      const g = 10 ** (decades - 3);
      return meanShape(lawOfText(kernel), dimensions, g) / (1 / g + g * g);
    },
    5,
    1e-6,
  );
  if (error > 1e-4)
    refuse(
      'is not integrable over g: it has a pole at some speed, or swings too fast. Bound it, for example with min(…, 100), or smooth it.',
    );
}

/** Throws an InputError that names the remedy. */
export const checkKernel = remembered(check);
