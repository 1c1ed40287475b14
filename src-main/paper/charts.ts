import { labelOf } from '../../src-core/diagnostics/catalogue';
import { PALETTE, type Figure, type LineStyle } from '../../src-core/figures/figure';
import { seriesLine } from '../../src-core/figures/run-figures';
import type { Computed } from './session';

export interface Curve {
  run: Computed;
  label: string;
  /** Curves of one group share a colour. */
  group: number;
  style?: LineStyle;
}

/** Quantities of several runs against time. Only the first quantity of each run is named in the legend. */
export function overlay(
  curves: readonly Curve[],
  quantities: readonly string[],
  label = quantities.map(labelOf).join(', '),
  log = false,
): Figure {
  const lines = curves.flatMap(({ run, label: name, group, style = 'solid' }) =>
    quantities.flatMap((quantity, index) => {
      const line = seriesLine(run.series, quantity, index === 0 ? name : '');
      return line ? { ...line, colour: PALETTE[group], style } : [];
    }),
  );
  return { x: { label: 't' }, y: { label, log }, lines };
}
