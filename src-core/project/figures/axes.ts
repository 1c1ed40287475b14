/** A panel's axes from what lies along them, and what the reader should be told about that. */
import { quote } from '../../base/errors';
import { findUnit } from '../../base/unit-table';
import type { Axis, Line } from '../../figures/figure';
import { dimensionOf } from '../../figures/formulas/dimensions';
import type { Evaluated } from '../../figures/formulas/evaluate';
import { axisLabel } from '../../figures/formulas/names';
import { extentOf } from '../../figures/ranges';
import { given, type AxisStyle } from '../../figures/style';
import type { Sample } from './sample';

export interface Along {
  quantity: Evaluated;
  sample: Sample;
}

/** The program's own results name an axis, if it has any. */
function naming(all: Along[]): Along[] {
  const data = all.filter(({ sample }) => sample.item !== 'formula');
  const own = data.filter(({ sample }) => !sample.isOutside);
  // The Maxwellian is only there to compare f with.
  const told = own.filter(({ quantity }) => !quantity.used.some((name) => /^maxwellian(_\d)?$/.test(name)));
  return [told, own, data, all].find(({ length }) => length > 0) ?? [];
}

export function axisOf(all: Along[], style: AxisStyle | undefined, log: boolean, covers: boolean): Axis {
  const quantities = naming(all).map(({ quantity }) => quantity);
  const ends = all
    .filter(({ sample }) => sample.item !== 'formula')
    .map(({ quantity }) => ({
      wanted: quantity.range ?? [],
      present: extentOf([quantity.values]) ?? [],
    }));
  const end = (side: 0 | 1, outer: typeof Math.min): number | undefined =>
    covers && ends.some(({ wanted }) => wanted[side] !== undefined)
      ? outer(...ends.flatMap(({ wanted, present }) => [wanted[side] ?? [], present[side] ?? []].flat()))
      : undefined;
  return {
    label: axisLabel(quantities),
    log,
    whole: quantities.length > 0 && quantities.every(({ whole }) => whole),
    leastSpan: quantities.length > 0 ? Math.min(...quantities.map(({ leastSpan = 0 }) => leastSpan)) : 0,
    min: end(0, Math.min),
    max: end(1, Math.max),
    ...given(style),
  };
}

const plainUnit = (unit: string): string => unit.normalize('NFKC').replace(/[\s^]/g, '');

const PURE_NUMBERS = ['', '-', '1', '%'];

const isSameUnit = (left: string, right: string): boolean =>
  plainUnit(left) === plainUnit(right) ||
  [left, right].every((unit) => PURE_NUMBERS.includes(unit)) ||
  (findUnit(left) !== undefined &&
    findUnit(left)?.size === findUnit(right)?.size &&
    findUnit(left)?.si === findUnit(right)?.si &&
    findUnit(left)?.offset === findUnit(right)?.offset);

/** Where the lines on an axis, or its typed label, are in different units. */
export function unitRemarks(all: Along[], side: string, label = ''): string[] {
  const own = naming(all).filter(({ sample }) => !sample.isOutside && sample.item !== 'formula');
  if (new Set(own.map(({ sample }) => sample.scope.hasUnits)).size > 1)
    return ['This panel has results both in SI and in scaled units.'];
  const [unit, ...others] = new Set(naming(all).map(({ quantity }) => quantity.unit));
  if (others.length > 0 || unit === undefined) return [];
  const axis = `the ${side} axis ${unit ? `is in ${unit}` : 'has no unit'}`;
  const stated = /[([]([^()[\]]+)[)\]]\s*$/.exec(label)?.[1] ?? '';
  const isMislabelled = (findUnit(stated) ?? dimensionOf(stated || undefined)) && !isSameUnit(stated, unit);
  const tables = all.flatMap(({ quantity, sample }) =>
    sample.isOutside && quantity.unit && !isSameUnit(quantity.unit, unit)
      ? `${quote(sample.name)} is plotted in ${quantity.unit}, but ${axis}. Change a formula: a table's millimetres become metres as x * mm.`
      : [],
  );
  return [...tables, ...(isMislabelled ? [`A label says ${stated}, but ${axis}.`] : [])];
}

/** Values that are negative only by rounding, and a series that starts at zero, need no word. */
export function logRemark(line: Line, part: 'x' | 'y'): string | undefined {
  const [least, most] = extentOf([line[part]]) ?? [0, 0];
  if (least >= -1e-6 * Math.abs(most)) return undefined;
  const count = Array.from(line[part]).filter((value) => value < 0).length;
  const subject =
    most <= 0
      ? `Every ${part} of a line is negative or zero`
      : `${count} of a line's ${line[part].length} values of ${part} are negative`;
  return `${subject}, which a logarithmic axis cannot show. Plot the negative or abs(…), or make the axis linear.`;
}

/** Of a line's height: less than its width on the page. */
const FLAT = 2e-3;

/** The stretch in which any of some lines differs from its ends, with a margin. */
export function withoutTails(lines: Line[]): Pick<Axis, 'min' | 'max'> {
  const places = lines.flatMap(({ x, y }) => {
    const [values, [least, most] = [0, 0]] = [Array.from(y), extentOf([y])];
    const departs =
      (end: number) =>
      (value: number): boolean =>
        Math.abs(value - end) > FLAT * (most - least);
    return [
      x[values.findIndex(departs(values[0])) - 1],
      x[values.findLastIndex(departs(values[values.length - 1])) + 1],
    ];
  });
  const [busy, whole] = [extentOf([places]), extentOf(lines.map(({ x }) => x))];
  if (!busy || !whole || busy[0] === busy[1]) return {};
  const margin = (busy[1] - busy[0]) / 20;
  return { min: Math.max(whole[0], busy[0] - margin), max: Math.min(whole[1], busy[1] + margin) };
}
