/** Each line is named by what tells it from the others of its panel. */
import { LINE_STYLES, type Line, type Look } from '../../figures/figure';
import { shortLabel } from '../../figures/formulas/names';
import { literal } from '../../figures/literal';
import type { Curve } from './curves';

const differ = (values: unknown[]): boolean => new Set(values).size > 1;

/** `shared` is what all have in common, such as their time, for the title. */
export function nameCurves(curves: Curve[]): { lines: Line[]; keys: Look[]; shared: string } {
  const own = curves.filter(({ sample, layer }) => !sample.isOutside && layer.source !== 'formula');
  const named = own.filter(({ layer }) => layer.source !== 'modes' && layer.source !== 'spectrum');
  const moments = own.flatMap(({ sample }) => sample.moment ?? []);
  const places = own.flatMap(({ sample, layer }) =>
    layer.source === 'distribution' || layer.cut ? (sample.detail ?? []) : [],
  );
  const isOnePlace = places.length === own.length && !differ(places);
  const severalItems =
    differ(named.map(({ sample }) => sample.item)) ||
    own.some(({ layer }) => layer.items.length > 1 && layer.source !== 'results');
  const severalQuantities = differ(own.map(({ up }) => shortLabel(up)));
  const keys = new Map<string, Look>();
  const lines = curves.map((curve): Line => {
    const { sample, layer, line, up, order, formulas } = curve;
    const quantity = shortLabel(layer.difference ? { ...up, qualifier: undefined } : up);
    if (layer.source === 'formula') return { ...line, label: quantity };
    if (sample.isOutside) {
      const source =
        layer.items.length === 1 && sample.detail
          ? sample.detail
          : [literal(sample.name), sample.detail].filter(Boolean).join(', ');
      return { ...line, label: formulas > 1 ? `${source}: ${quantity}` : source };
    }
    const origin = [
      severalItems && literal(sample.name),
      !isOnePlace && sample.detail,
      differ(moments) && sample.moment,
    ]
      .filter(Boolean)
      .join(', ');
    if (!origin) return { ...line, label: own.length === 1 && curves.length > 1 ? 'computed' : quantity };
    const name = severalQuantities ? `${origin}: ${quantity}` : origin;
    const isLarge =
      formulas > 1 &&
      !sample.style &&
      curves.filter((other) => other.layer === layer).length > Math.max(4, formulas);
    if (!isLarge && layer.source !== 'distribution') return { ...line, label: name };
    // The colours are named once, and the dashes once.
    if (
      formulas > 1 &&
      (order > 0 || layer.source !== 'distribution' || up.qualifier) &&
      layer.looks?.[line.key ?? '']?.label === undefined
    )
      keys.set(quantity, {
        label: quantity,
        slot: -1,
        style: layer.looks?.[line.key ?? '']?.style ?? LINE_STYLES[order % 4],
      });
    return { ...line, name, label: order === 0 ? origin : '' };
  });
  return {
    lines,
    keys: [...keys.values()],
    shared: [isOnePlace && places[0], !differ(moments) && moments[0]].filter(Boolean).join(', '),
  };
}
