/** A figure of format 1 is kept as it was stored until it is edited. This gives it the look that it had. */
import { meshOf } from '../../case/resolved';
import { withUnit } from '../../case/units';
import { labelOf } from '../../diagnostics/catalogue';
import type { Description, Layer } from '../../figures/description';
import { LINE_STYLES } from '../../figures/figure';
import { typedName } from '../../figures/formulas/spelling';
import { literal } from '../../figures/literal';
import { given, type AxisStyle, type LookStyle } from '../../figures/style';
import type { FirstFormatFigure, Project, ProjectRun, SavedFigure } from '../model';

const withLiteralLabel = <Style extends { label?: string }>(style?: Style): Partial<Style> =>
  given(style && { ...style, label: style.label && literal(style.label) });

function axesOf(
  { table, columns, difference, style }: FirstFormatFigure,
  runs: ProjectRun[],
): Record<'x' | 'y', AxisStyle> {
  const units = runs.every((run) => run.case.units === 'si') ? (runs[0]?.case ?? {}) : {};
  const counts = table === 'series' && runs.length > 0 && runs.every((run) => run.case.steady);
  const across = table === 'series' ? 't' : 'x';
  const quantity = columns
    .map((name) => withUnit(labelOf(name), name, counts && name === 'residual' ? {} : units))
    .join(', ');
  const change = `${style.y?.log ? `|Δ ${quantity}|` : `Δ ${quantity}`} from ${literal(runs[0]?.name ?? '')}`;
  return {
    x: { label: counts ? 'iteration' : withUnit(across, across, units), ...withLiteralLabel(style.x) },
    y: { label: difference ? change : quantity, ...withLiteralLabel(style.y) },
  };
}

function describeFirstFormat(figure: FirstFormatFigure, project: Project): Description {
  const { table, columns, difference, time, overlays, style } = figure;
  const runs = figure.runIds
    .flatMap((id) => project.runs.find((run) => run.id === id) ?? [])
    .filter((run) => table === 'series' || meshOf(run.case).dimensions === 1);
  let lines = 0;
  const lookOf = (key: string, usual: LookStyle): LookStyle => ({
    slot: lines++,
    ...usual,
    ...withLiteralLabel(style.lines?.[key]),
  });
  const looks = runs.slice(difference ? 1 : 0).flatMap((run) =>
    columns.map((name, order): [string, LookStyle] => {
      const parts = [
        runs.length > 1 && literal(run.name),
        (columns.length > 1 || runs.length === 1) && labelOf(name),
      ];
      const both = runs.length > 1 &&
        columns.length > 1 && { slot: runs.indexOf(run), style: LINE_STYLES[order % 4] };
      const key = `${run.id} ${name}`;
      return [key, lookOf(key, { label: parts.filter(Boolean).join(': '), marker: 'circle', ...both })];
    }),
  );
  const own: Layer = {
    id: 'layer-1',
    source: table,
    items: runs.map(({ id }) => id),
    y: columns.join(', '),
    difference,
    looks: Object.fromEntries(looks),
  };
  const tables = overlays.flatMap(({ datasetId, x, y }, index): Layer[] => {
    const dataset = project.datasets.find(({ id }) => id === datasetId);
    if (!dataset) return [];
    const [across, up] = [x, y].map((name) =>
      name.includes('"') ? `column${dataset.columns.indexOf(name) + 1}` : typedName(name),
    );
    const look = lookOf(`${datasetId} ${x} ${y}`, {
      label: literal(`${dataset.name}: ${y}`),
      marker: 'circle',
    });
    return [
      {
        id: `layer-${index + 2}`,
        source: 'dataset',
        items: [datasetId],
        x: across,
        y: up,
        error: 'none',
        looks: { [`${datasetId} ${up}`]: look },
      },
    ];
  });
  const legend = (style.legend ?? lines > 1) ? 'above' : 'none';
  const layers = [...(looks.length > 0 ? [own] : []), ...tables];
  return {
    panels: [{ layers, title: style.title && literal(style.title), ...axesOf(figure, runs), legend }],
    time,
    grid: true,
    minorTicks: false,
    page: { ...style.page, face: 'sans' },
  };
}

export const descriptionOf = (figure: SavedFigure, project: Project): Description =>
  'panels' in figure ? figure : describeFirstFormat(figure, project);
