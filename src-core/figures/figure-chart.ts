import {
  Chart,
  Legend,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Title,
  Tooltip,
} from 'chart.js';
import type { ChartItem, ChartOptions, LegendItem, Plugin } from 'chart.js';
import { datasetsOf, optionsOf } from './chart-options';
import { visibleIndices } from './decimation';
import { lookOf, type Figure, type Line, type Theme } from './figure';
import { heatmapPlugin, type ImageMaker } from './heatmap';
import { withCurves } from './interpolation';
import { enableScripts } from './rich-text';

Chart.register(
  ScatterController,
  LineElement,
  PointElement,
  LinearScale,
  LogarithmicScale,
  Legend,
  Title,
  Tooltip,
);

type ScatterChart = Chart<'scatter'>;

/** What differs between the window and a file. */
export interface Surface {
  makeImage: ImageMaker;
  /** Stretches per unit of width into which a long series is thinned. */
  detail: number;
  adjust(options: ChartOptions<'scatter'>): void;
  plugins?: Plugin<'scatter'>[];
}

/** Draws figures on one canvas with chart.js. */
export class FigureChart {
  readonly chart: ScatterChart;
  /** The indices of each line that are on the chart. */
  private shown: number[][] = [];
  private spare = 0;
  private figure: Figure;

  constructor(
    canvas: ChartItem,
    figure: Figure,
    private theme: Theme,
    private readonly surface: Surface,
  ) {
    this.figure = withCurves(figure);
    const own: Plugin<'scatter'> = {
      id: 'figure',
      beforeInit: (chart) => enableScripts(chart.ctx),
      beforeUpdate: (chart) => this.thin(chart),
      afterLayout: (chart) => this.measureSpare(chart),
      beforeDatasetsDraw: (chart) => this.drawBands(chart),
      afterDatasetsDraw: (chart) => this.decorate(chart),
      afterDraw: (chart) => this.markLegend(chart),
    };
    this.chart = new Chart(canvas, {
      type: 'scatter',
      data: { datasets: datasetsOf(figure, theme) },
      options: this.options(),
      plugins: [
        own,
        heatmapPlugin(() => ({ figure: this.figure, theme: this.theme }), surface.makeImage),
        ...(surface.plugins ?? []),
      ],
    });
    this.makeSquare();
  }

  private options(): ChartOptions<'scatter'> {
    const options = optionsOf(this.figure, this.theme);
    this.surface.adjust(options);
    return options;
  }

  show(figure: Figure, theme: Theme): void {
    const { chart } = this;
    const hidden = chart.data.datasets
      .filter((_, index) => !chart.isDatasetVisible(index))
      .map(({ label }) => label);
    this.figure = withCurves(figure);
    this.theme = theme;
    chart.data.datasets = datasetsOf(figure, theme).map((dataset) => ({
      ...dataset,
      hidden: hidden.includes(dataset.label),
    }));
    chart.options = this.options();
    chart.update('none');
    this.makeSquare();
  }

  /** Draws the present layout on another context. */
  drawOn(context: ScatterChart['ctx']): void {
    const { chart } = this;
    const own = chart.ctx;
    const clear = chart.clear;
    const useContext = (ctx: typeof own): void =>
      [chart, ...chart.boxes].forEach((part) => Object.assign(part, { ctx }));
    enableScripts(context);
    useContext(context);
    chart.clear = (): ScatterChart => chart;
    chart.data.datasets.forEach((_, index) =>
      Object.assign(chart.getDatasetMeta(index).controller, { _ctx: context }),
    );
    chart.draw();
    chart.clear = clear;
    useContext(own);
  }

  private measureSpare({ chartArea, scales: { x, y } }: ScatterChart): void {
    this.spare = chartArea.width - (chartArea.height * (x.max - x.min)) / (y.max - y.min);
  }

  /** Pads the longer side until a unit has one length on both axes. */
  private makeSquare(): void {
    const { chart, spare } = this;
    if (!this.figure.square || Math.abs(spare) < 1) return;
    const { x, y } = chart.scales;
    const options = this.options();
    const padding = options.layout?.padding as { top: number; right: number };
    const margin = spare > 0 ? spare / 2 : (-spare * (y.max - y.min)) / (x.max - x.min) / 2;
    options.layout = {
      padding:
        spare > 0
          ? { ...padding, left: margin, right: padding.right + margin }
          : { ...padding, top: padding.top + margin, bottom: margin },
    };
    chart.options = options;
    chart.update('none');
  }

  private thin(chart: ScatterChart): void {
    const { min, max } = chart.options.scales?.x ?? {};
    const buckets = Math.ceil(Math.max(100, chart.width) * this.surface.detail);
    const { x: across, y: up, lines } = this.figure;
    const drawable = (value: number, log?: boolean): number => (log && !(value > 0) ? NaN : value);
    this.shown = lines.map(({ x, y }) => visibleIndices(x, y, Number(min), Number(max), buckets));
    lines.forEach(({ x, y }, line) => {
      chart.data.datasets[line].data = this.shown[line].map((index) => ({
        x: drawable(x[index], across.log),
        y: drawable(y[index], up.log),
      }));
    });
  }

  private traceBand(
    { ctx: context, scales }: ScatterChart,
    { x, y, band = [] }: Line,
    indices: number[],
  ): void {
    const edge = (index: number, sign: number): void => {
      const height = Math.max(scales.y.min, y[index] + sign * band[index]);
      context.lineTo(scales.x.getPixelForValue(x[index]), scales.y.getPixelForValue(height));
    };
    context.beginPath();
    for (const index of indices) edge(index, 1);
    for (const index of [...indices].reverse()) edge(index, -1);
  }

  private drawBands(chart: ScatterChart): void {
    const { ctx: context, chartArea: area } = chart;
    this.figure.lines.forEach((line, index) => {
      if (!line.band || !chart.isDatasetVisible(index)) return;
      context.save();
      context.beginPath();
      context.rect(area.left, area.top, area.width, area.height);
      context.clip();
      this.traceBand(chart, line, this.shown[index]);
      context.fillStyle = `${lookOf(line, index, this.theme.palette).colour}40`;
      context.fill();
      context.restore();
    });
  }

  /** chart.js would stretch a marker to the width of a line's sample. */
  private markLegend({ ctx: context, legend, data }: ScatterChart): void {
    const { legendItems = [], legendHitBoxes = [] } = (legend?.options.display ? legend : {}) as {
      legendItems?: LegendItem[];
      legendHitBoxes?: { left: number; top: number; height: number }[];
    };
    legendHitBoxes.forEach(({ left, top, height }, index) => {
      const { pointRadius, borderColor } = data.datasets[legendItems[index].datasetIndex ?? 0];
      if (!pointRadius) return;
      context.save();
      context.strokeStyle = String(borderColor);
      context.lineWidth = this.theme.lineWidth;
      context.beginPath();
      context.arc(left + 0.95 * this.theme.fontSize, top + height / 2, Number(pointRadius), 0, 2 * Math.PI);
      context.stroke();
      context.restore();
    });
  }

  private decorate({ ctx: context, chartArea: area }: ScatterChart): void {
    const { frame, lineWidth, text, fontSize, fontFamily } = this.theme;
    context.save();
    context.strokeStyle = frame;
    context.lineWidth = 0.6 * lineWidth;
    context.strokeRect(area.left, area.top, area.width, area.height);
    context.fillStyle = text;
    context.font = `${fontSize}px ${fontFamily}`;
    context.textAlign = 'right';
    context.textBaseline = 'middle';
    this.figure.notes?.forEach((note, row) =>
      context.fillText(note, area.right - 0.5 * fontSize, area.top + (1 + 1.3 * row) * fontSize),
    );
    context.restore();
  }
}
