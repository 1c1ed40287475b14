/** The flags of `boltzmann export` that change how a figure looks. */
import { blaming, InputError, quote } from '../../src-core/base/errors';
import { readNumber } from '../../src-core/base/number-text';
import { listOf } from '../../src-core/base/spelling';
import { withLayer, type Description, type Layer, type Panel } from '../../src-core/figures/description';
import { LINE_STYLES, MARKERS, PALETTE, type Sheet } from '../../src-core/figures/figure';
import { COLUMN_WIDTHS, given, lookSchema, type AxisStyle } from '../../src-core/figures/style';
import type { ExportFlags } from './export-flags';

export function rangeOf(flag: string, text?: string): Pick<AxisStyle, 'min' | 'max'> {
  if (text === undefined) return {};
  const [min, max, ...more] = blaming(flag, () =>
    text.split(':').map((end) => (end.trim() ? readNumber(end) : undefined)),
  );
  if (!text.includes(':') || more.length > 0 || (min ?? -Infinity) >= (max ?? Infinity))
    throw new InputError(flag, 'needs the form from:to, such as 0:2.5, with from below to.');
  return { min, max };
}

export const coloursOf = (flags: ExportFlags): Layer['colours'] => ({
  ...rangeOf('--colour-range', flags.colourRange),
  log: flags.log,
  map: flags.colourMap,
});

/** The flags of style also change a saved figure. */
export function styledBy(flags: ExportFlags, description: Description): Description {
  const axis = (own: AxisStyle | undefined, changes: AxisStyle): AxisStyle => ({ ...own, ...given(changes) });
  const panels = description.panels.map((panel): Panel => ({
    ...panel,
    ...given({ title: flags.title, legend: flags.legend }),
    x: axis(panel.x, {
      label: flags.xLabel,
      log: flags.linearX ? false : flags.logX,
      ...rangeOf('--x-range', flags.xRange),
    }),
    y: axis(panel.y, {
      label: flags.yLabel,
      log: panel.layers.some(({ colours }) => colours) ? undefined : flags.log,
      ...rangeOf('--y-range', flags.yRange),
    }),
    right: axis(panel.right, { label: flags.rightLabel, ...rangeOf('--right-range', flags.rightRange) }),
  }));
  const size = flags.size && { width: COLUMN_WIDTHS[flags.size], height: undefined };
  return {
    ...description,
    ...given({ time: flags.time, grid: flags.grid, columns: flags.columns }),
    ...(!flags.minorTicks && { minorTicks: false }),
    panels,
    page: {
      ...description.page,
      ...size,
      ...given({ dpi: flags.dpi, face: flags.font, fontSize: flags.fontSize }),
    },
  };
}

/** The flags of a line's look go to the lines in turn. */
export function withLooks(flags: ExportFlags, description: Description, { panels }: Sheet): Description {
  return panels
    .flatMap(({ lines }) => lines)
    .reduce((changed, { layerId, key = '' }, index) => {
      const width = flags.lineWidth?.[index];
      const typed = {
        label: flags.label?.[index],
        colour: flags.colour?.[index],
        style: flags.line?.[index],
        marker: flags.marker?.[index],
        width: width && Number(width),
      };
      const { data: look, error } = lookSchema.safeParse(typed);
      const part = error?.issues[0].path[0] as keyof typeof typed;
      if (part === 'marker')
        throw new InputError('--marker', `${quote(typed.marker)} is none of ${listOf(MARKERS)}.`);
      if (part === 'width') throw new InputError('--line-width', 'takes points, from 0.1 to 10.');
      if (error)
        throw new InputError(
          '--colour, --line',
          `take a colour such as ${PALETTE[0]} and a style: ${listOf(LINE_STYLES)}.`,
        );
      const looks = changed.panels.flatMap(({ layers }) => layers).find(({ id }) => id === layerId)?.looks;
      return withLayer(changed, layerId, { looks: { ...looks, [key]: { ...looks?.[key], ...given(look) } } });
    }, description);
}
