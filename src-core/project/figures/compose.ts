/** From a figure's description to what is drawn. The window, its exports and the command line all come through here. */
import { least } from 'd3-array';
import { range } from '../../base/arrays';
import { columnsOf, followsTime, layersOf, type Description, type Layer } from '../../figures/description';
import { letterOf, type Sheet } from '../../figures/figure';
import { labelFaults } from '../../figures/text/labels';
import { plainText } from '../../figures/text/markup';
import { frameTimes } from '../../results/frames';
import type { Cell, TextTable } from '../../results/tables/text-table';
import type { Project, ProjectRun } from '../model';
import { composePanel, type LayerReport } from './compose-panel';
import type { FigureData } from './figure-data';
import { runsOf } from './sample';

export interface Composed {
  sheet: Sheet;
  /** By the id of each layer. */
  reports: Map<string, LayerReport>;
  /** What the reader should know, though the figure can be drawn. */
  remarks: string[];
  /** The stored times at which the figure can be shown. */
  times: number[];
}

const runsIn = (layers: Layer[], project: Project): ProjectRun[] =>
  runsOf({ items: layers.flatMap(({ items }) => items) }, project).filter((run) => run !== undefined);

export const runsOfFigure = (description: Description, project: Project): ProjectRun[] =>
  runsIn(layersOf(description), project);

/** f is stored less often than the fields, so where both are shown, it sets the times. */
export async function storedTimesOf(
  description: Description,
  data: FigureData,
): Promise<{ times: number[]; areOfPictures: boolean }> {
  const timed = layersOf(description).filter(followsTime);
  const marching = (layers: Layer[]): ProjectRun[] =>
    runsIn(layers, data.project).filter((run) => run.case.time);
  const pictured = marching(timed.filter(({ source }) => source === 'distribution'));
  const all = await Promise.all(
    pictured.length > 0
      ? pictured.map(({ id }) => data.pictureTimes(id))
      : marching(timed).map(async ({ id }) => frameTimes(await data.table(id, 'profiles'))),
  );
  return { times: least(all, (times) => -(times.at(-1) ?? 0)) ?? [], areOfPictures: pictured.length > 0 };
}

export async function composeFigure(
  description: Description,
  data: FigureData,
  cell?: number,
): Promise<Composed> {
  const { time: wanted, grid, minorTicks } = description;
  const { times, areOfPictures } = await storedTimesOf(description, data);
  const time =
    areOfPictures && wanted !== undefined ? least(times, (each) => Math.abs(each - wanted)) : wanted;
  const remarks = new Set<string>();
  const panels = await Promise.all(
    description.panels.map((panel, index) => {
      const place = description.panels.length > 1 ? `${letterOf(index)} ` : '';
      return composePanel(panel, { data, time, cell, remark: (text) => remarks.add(place + text) });
    }),
  );
  const sheet = {
    panels: panels.map(({ figure }) => ({ ...figure, grid, minorTicks })),
    columns: columnsOf(description),
  };
  return {
    sheet,
    times,
    reports: new Map(panels.flatMap(({ reports }) => [...reports])),
    remarks: [...remarks, ...labelFaults(sheet)],
  };
}

/** The points of every line, and the cells of every colour map, with a row for each. */
export function valuesOfSheet({ panels }: Sheet): TextTable {
  const rows = panels.flatMap(({ lines, heatmap }, index): Cell[][] => {
    const panel = letterOf(index)[1];
    const points = lines.flatMap(({ label, name, x, y, band }) =>
      range(x.length).map((row) => [
        panel,
        plainText(label || (name ?? '')),
        x[row],
        y[row],
        band?.[row],
        undefined,
      ]),
    );
    const { values = [], shape = [0, 0], edges, label = '' } = heatmap ?? {};
    const middle = (axis: number, cell: number): Cell =>
      edges && (edges[axis][cell] + edges[axis][cell + 1]) / 2;
    const cells = range(values.length).map((cell) => [
      panel,
      plainText(label),
      middle(0, Math.floor(cell / shape[1])),
      middle(1, cell % shape[1]),
      undefined,
      values[cell],
    ]);
    return [...points, ...cells];
  });
  const columns = ['panel', 'line', 'x', 'y', 'error', 'value'];
  const kept = range(columns.length).filter(
    (column) => column < 4 || rows.some((row) => row[column] !== undefined),
  );
  return {
    columns: kept.map((column) => columns[column]),
    rows: rows.map((row) => kept.map((column) => row[column])),
  };
}
