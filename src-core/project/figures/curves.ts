/** The lines of one layer, before they have their names in the legend. */
import { blaming, InputError, quote } from '../../base/errors';
import { orFault } from '../../base/or-fault';
import type { Layer } from '../../figures/description';
import { LINE_STYLES, type Line } from '../../figures/figure';
import { evaluate, formulasIn, type Evaluated } from '../../figures/formulas/evaluate';
import type { Scope, Variable } from '../../figures/formulas/scope';
import { interpolate } from '../../figures/interpolation';
import { literal } from '../../figures/literal';
import type { Sample } from './sample';

export interface Curve {
  layer: Layer;
  sample: Sample;
  formula: string;
  /** Its place among the layer's formulas, and how many those are. */
  order: number;
  formulas: number;
  across: Evaluated;
  up: Evaluated;
  line: Line;
}

export const formulaOr = (typed: string | undefined, usual: string): string => typed?.trim() || usual;

/** The ends of the domain in a coordinate that is only shifted and scaled, such as x / mm. */
export function rangeOf({ range, values, used }: Evaluated, scope: Scope): Variable['range'] {
  const base = used.map((name) => scope.find(name)).find((variable) => variable?.range);
  if (range || !base?.range || typeof base.values === 'number') return range;
  const [places, last] = [base.values, scope.rows - 1];
  const slope = (values[last] - values[0]) / (places[last] - places[0]);
  const mapped = (place: number): number => values[0] + slope * (place - places[0]);
  const slack = 1e-9 * Math.abs(values[last] - values[0]);
  if (!(slope > 0) || Array.from(places).some((place, row) => Math.abs(mapped(place) - values[row]) > slack))
    return undefined;
  return base.range.map((end) => (end === undefined ? undefined : mapped(end))) as Variable['range'];
}

function bandOf({ error }: Layer, scope: Scope, up: Evaluated, order: number): ArrayLike<number> | undefined {
  const typed = formulasIn(error ?? '', scope);
  const own = typed[order] ?? typed.at(-1);
  if (own === undefined) return up.error;
  return own === 'none' ? undefined : Float64Array.from(evaluate(own, scope).values, Math.abs);
}

/** With several samples and formulas, a sample keeps its colour and a formula its dashes. */
function curvesOfSample(
  layer: Layer,
  sample: Sample,
  slot: number,
  isAlone: boolean,
): (Curve | InputError)[] {
  const { scope } = sample;
  if (sample.axes)
    throw new InputError(
      'cut',
      `is needed for lines of a field over ${sample.axes.join(' and ')}. Give one, such as ${sample.axes[1]} = 0.5, or draw a map.`,
    );
  const formulas = formulasIn(formulaOr(layer.y, sample.y), scope);
  return formulas.map((formula, order) =>
    orFault(() => {
      const across = blaming('x', () => evaluate(formulaOr(layer.x, sample.x), scope));
      const up = blaming('y', () => evaluate(formula, scope));
      const isDashed =
        (!isAlone || /\bmaxwellian(_\d)?\b/.test(formula)) && formulas.length > 1 && !sample.style;
      const line: Line = {
        layerId: layer.id,
        key: [sample.item, formula, sample.part].filter(Boolean).join(' '),
        label: '',
        x: across.values,
        y: up.values,
        band: blaming('error', () => bandOf(layer, scope, up, order)),
        curved: sample.curved,
        bellShaped: layer.source === 'distribution',
        right: layer.right,
        slot: isAlone ? slot + order : sample.style ? slot * formulas.length + order : slot,
        style: isDashed ? LINE_STYLES[order % 4] : sample.style,
      };
      return {
        layer,
        sample,
        formula,
        order,
        formulas: formulas.length,
        across: { ...across, range: rangeOf(across, scope) },
        up,
        line,
      };
    }),
  );
}

/** Taken at the points of the sparser line, so that it is the denser one that is interpolated. */
function subtract(line: Line, base: Line, absolute: boolean): Line {
  const sparser = line.x.length <= base.x.length ? line : base;
  const y = Float64Array.from(sparser.x, (at) => interpolate(line, at) - interpolate(base, at));
  const errorAt = ({ x, band }: Line, at: number): number =>
    band ? interpolate({ x, y: band }, at) || 0 : 0;
  const band =
    (line.band ?? base.band) &&
    Float64Array.from(sparser.x, (at) => Math.hypot(errorAt(line, at), errorAt(base, at)));
  return { ...line, x: sparser.x, y: absolute ? y.map(Math.abs) : y, band };
}

function differencesOf(curves: Curve[], absolute: boolean): Curve[] {
  const first = curves[0]?.sample;
  if (curves.some(({ line: { x } }) => Array.from(x).some((place, row) => place <= x[row - 1])))
    throw new InputError('difference', 'needs an x that grows along each line.');
  if (first && curves.every(({ sample }) => sample === first))
    throw new InputError('difference', 'needs two results or more.');
  return curves.flatMap((curve) => {
    const base = curves.find(({ sample, order }) => sample === first && order === curve.order);
    if (!base || curve === base) return [];
    const change = curve.up.symbol
      ? `\\Delta ${/[-+]/.test(curve.up.symbol) ? `(${curve.up.symbol})` : curve.up.symbol}`
      : undefined;
    const symbol = change && absolute ? `|${change}|` : change;
    const up = {
      ...curve.up,
      leastSpan: 0,
      symbol,
      words: symbol ? '' : `change of ${curve.up.words}`,
      qualifier: `from ${literal(first.name)}`,
    };
    return { ...curve, up, line: subtract(curve.line, base.line, absolute) };
  });
}

/** The curves, with slots from 0, and how many slots they take. A formula that only some samples have is no fault. */
export function curvesOf(
  layer: Layer,
  samples: (Sample | undefined)[],
  log: boolean,
  remark: (text: string) => void,
): { curves: Curve[]; slots: number } {
  const tried = samples.map((sample, slot) =>
    sample ? curvesOfSample(layer, sample, slot, samples.length === 1) : [],
  );
  const curves = tried.flat().filter((each): each is Curve => !(each instanceof InputError));
  tried.forEach((row, slot) =>
    row.forEach((fault, order) => {
      if (!(fault instanceof InputError)) return;
      if (!curves.some((curve) => curve.order === order)) throw fault;
      remark(
        `${quote(samples[slot]?.isOutside ? (samples[slot].detail ?? samples[slot].name) : samples[slot]?.name)} has no line: ${fault.problems[0].message.replace(/ The columns are .*/, '')}`,
      );
    }),
  );
  const slots = Math.max(samples.length, ...curves.map(({ line }) => (line.slot ?? 0) + 1));
  return { curves: layer.difference ? differencesOf(curves, log) : curves, slots };
}
