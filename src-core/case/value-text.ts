/** The values of a case as people read them. */
import { isObject, type Json } from '../base/json';
import { formatNumber } from '../base/number-format';
import { parsePath, valueAt, type Draft } from '../base/paths';
import { quantityWithUnit } from '../base/quantity-text';
import { significant } from '../base/rounding';
import { isFormulaIn } from '../base/schema/alternatives';
import { normalChoice } from '../base/schema/fields';
import { listOf } from '../base/spelling';
import { isProbe } from './field-tree';
import type { Units } from './units';
import { describeKey, fieldAt } from './wording';

/** A number with more digits than this was computed, and not typed. */
const TYPED_DIGITS = 6;
const [USUAL_DIGITS, ALL_DIGITS] = [3, 17];

/** After a number, "1/m" would read as part of it. */
const INVERSE_UNITS: Record<string, string> = { '1/m': 'm⁻¹', '1/m³': 'm⁻³', '1/s': 's⁻¹' };
const LENGTH_UNITS = { m: 1, mm: 1e-3, µm: 1e-6, nm: 1e-9 };

const numberText = (value: number, digits: number): string =>
  formatNumber(value, significant(value, TYPED_DIGITS) === value ? TYPED_DIGITS : digits);

/** Without the case's help: "2.66 mbar", "[0, 0.05]". */
export function roundedText(value: Json, digits = USUAL_DIGITS): string {
  if (typeof value === 'number') return numberText(value, digits);
  if (Array.isArray(value)) return `[${value.map((item) => roundedText(item, digits)).join(', ')}]`;
  if (typeof value !== 'string') return JSON.stringify(value);
  const quantity = quantityWithUnit(value);
  return quantity
    ? `${numberText(quantity.amount, digits)} ${quantity.unit.symbol}`
    : value.replace(/^([+-]?\d+),(\d+)$/, '$1.$2');
}

/** The fewest digits at which different values read differently. */
export function digitsToTellApart(values: readonly Json[]): number {
  const distinct = [...new Map(values.map((value) => [roundedText(value, ALL_DIGITS), value])).values()];
  let digits = USUAL_DIGITS;
  while (new Set(distinct.map((value) => roundedText(value, digits))).size < distinct.length) digits++;
  return digits;
}

/** As the form shows it, with its unit: "50 Pa", "(0, 25, 0) m/s", "Shakhov model". */
export function describeValue(draft: Draft, key: string, value: Json, digits = USUAL_DIGITS): string {
  const field = fieldAt(draft, key);
  if (key === 'gas.mixture' && Array.isArray(value))
    return value.every((each) => valueAt(each, ['species']))
      ? listOf(
          value.map((each) => normalChoice(valueAt(each, ['species']))),
          'and',
        )
      : `${value.length} species`;
  if (field?.listable && Array.isArray(value))
    return `${value.length} segment${value.length === 1 ? '' : 's'}`;
  const choice = normalChoice(isObject(value) ? value.type : String(value));
  if (field?.kind === 'variant' && Object.hasOwn(field.variants, choice)) return field.variants[choice].label;
  if (field?.kind === 'choice')
    return field.choices.find(([name]) => String(name) === choice)?.[1] ?? roundedText(value, digits);
  if (field?.kind === 'flag') return choice === 'true' ? 'on' : 'off';
  if (field?.kind === 'text') return String(value);
  const items = [value].flat();
  const { unit } = describeKey(draft, key);
  const hasOwnUnit = items.some((item) => quantityWithUnit(item));
  const parts = items.map((item) => roundedText(item, digits));
  const joint = field?.ends
    ? ' to '
    : field?.kind === 'perAxis' && !isProbe(parsePath(key))
      ? ' × '
      : undefined;
  // Without brackets, a unit would seem to belong to the last term of a formula.
  const isBracketed = Array.isArray(value) ? !joint : unit && isFormulaIn(value, field?.variables ?? []);
  const text = isBracketed ? `(${parts.join(', ')})` : parts.join(joint);
  return unit && !hasOwnUnit ? `${text} ${INVERSE_UNITS[unit] ?? unit}` : text;
}

/** In SI, the unit whose prefix suits a length. */
export function lengthUnitOf(
  length: number,
  { units }: Pick<Units, 'units'>,
): { symbol: string; size: number } {
  if (units !== 'si') return { symbol: '', size: 1 };
  const [symbol, size] = Object.entries(LENGTH_UNITS).find(([, each]) => length >= each) ?? ['m', 1];
  return { symbol, size };
}

/** Such as "110 µm". */
export function describeLength(length: number, flow: Pick<Units, 'units'>, digits = USUAL_DIGITS): string {
  const { symbol, size } = lengthUnitOf(significant(length, digits), flow);
  return `${formatNumber(length / size, digits)} ${symbol}`.trim();
}
