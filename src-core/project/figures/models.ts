/** Lines that follow from others: curves of a formula in x, and fits. */
import { range } from '../../base/arrays';
import { InputError } from '../../base/errors';
import type { Layer } from '../../figures/description';
import type { Line } from '../../figures/figure';
import { dimensionOf } from '../../figures/formulas/dimensions';
import { describeFit, fitLabel, fitPoints } from '../../figures/formulas/fit';
import type { Scope, Variable } from '../../figures/formulas/scope';
import { literalTex } from '../../figures/literal';
import { extentOf, type Range } from '../../figures/ranges';
import type { Curve } from './curves';
import type { Sample } from './sample';

const POINTS = 400;

const spread = ([low, high]: Range, log?: boolean): number[] =>
  range(POINTS + 1).map((step) =>
    log ? low * (high / low) ** (step / POINTS) : low + ((high - low) * step) / POINTS,
  );

/** `x` is the horizontal axis, which also answers to its own name. Of the first curve's names, those with one value remain. */
function modelScope(x: number[], beside?: Curve): Scope {
  const { words, symbol, unit } = beside?.across ?? { words: '', symbol: 'x' };
  const scope = beside?.sample.scope;
  const own = beside && (beside.layer.x?.trim() || beside.sample.x);
  const find = (name: string): Variable | undefined => {
    const isScaled = symbol && unit && !dimensionOf(unit);
    if (name === 'x' || name === own)
      return isScaled
        ? { symbol: `(${symbol}/${literalTex(unit)})`, values: x }
        : { words, symbol, unit, values: x };
    const variable = scope?.find(name);
    if (!variable || typeof variable.values === 'number') return variable;
    const values = Array.from(variable.values);
    if (values.every((value) => Math.abs(value - values[0]) <= 1e-12 * Math.abs(value)))
      return { ...variable, values: values[0], error: undefined };
    throw new InputError(
      '',
      `${name} changes from point to point, so it cannot stand here. Use x, for the horizontal axis.`,
    );
  };
  return {
    rows: x.length,
    columns: ['x'],
    constants: scope?.constants ?? [],
    abscissa: 'x',
    hasUnits: scope?.hasUnits ?? true,
    find,
  };
}

export const formulaSample = (span: Range, log?: boolean, beside?: Curve): Sample => ({
  scope: modelScope(spread(span, log), beside),
  item: 'formula',
  name: '',
  x: 'x',
  y: 'x',
});

export function fitOf(
  curve: Curve,
  { fit = '', fitRange = {} }: Layer,
  log?: boolean,
): { line: Line; text: string } {
  const { min = -Infinity, max = Infinity } = fitRange;
  const { line } = curve;
  const rows = range(line.x.length).filter(
    (row) => line.x[row] >= min && line.x[row] <= max && Number.isFinite(line.y[row]),
  );
  const [x, y] = [line.x, line.y].map((values) => rows.map((row) => values[row]));
  const found = fitPoints(fit, x, y, modelScope(x, curve));
  const places = spread(extentOf([x], log) ?? [1, 1], log);
  const { layerId, key, slot, right, style } = line;
  return {
    line: {
      layerId,
      key: `${key} fit`,
      label: fitLabel(found),
      x: places,
      y: places.map(found.at),
      right,
      slot,
      style: style === 'points' ? 'solid' : 'dashed',
    },
    text: describeFit(found),
  };
}
