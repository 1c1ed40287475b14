import type { ChartDataset, ChartOptions, Scale, ScaleOptions } from 'chart.js';
import { ticks } from 'd3-array';
import { formatNumber } from '../base/number-format';
import { lookOf, type Axis, type Figure, type LineStyle, type Theme } from './figure';
import { colourBarWidth } from './heatmap';
import { rangesOf } from './ranges';
import { linearTickLabels, logTickLabel, logTicks } from './ticks';

const DASHES: Partial<Record<LineStyle, number[]>> = {
  dashed: [4, 2.5],
  dotted: [1, 2],
  'dash-dot': [5, 2, 1, 2],
};

export function datasetsOf(figure: Figure, theme: Theme): ChartDataset<'scatter'>[] {
  return figure.lines.map((line, index) => {
    const { colour, style } = lookOf(line, index, theme.palette);
    const marked = style.endsWith('points') || line.x.length === 1;
    return {
      label: line.label,
      data: [],
      showLine: style !== 'points',
      borderColor: colour,
      backgroundColor: 'transparent',
      borderWidth: theme.lineWidth,
      borderDash: DASHES[style]?.map((length) => length * theme.lineWidth) ?? [],
      // chart.js would otherwise merge the points within one unit of width, and give a steep curve steps.
      ...(line.curved && { _decimated: true }),
      borderJoinStyle: 'round',
      pointRadius: marked ? 0.24 * theme.fontSize : 0,
      pointHoverRadius: 0.25 * theme.fontSize,
      pointStyle: 'circle',
    };
  });
}

function scaleOf(
  axis: Axis,
  [min, max]: [number, number],
  theme: Theme,
  gridded: boolean,
): ScaleOptions<'linear' | 'logarithmic'> {
  const font = { family: theme.fontFamily, size: theme.fontSize };
  return {
    type: axis.log ? 'logarithmic' : 'linear',
    min,
    max,
    title: {
      display: axis.label !== '',
      text: axis.label,
      color: theme.text,
      font,
      padding: 0.15 * theme.fontSize,
    },
    border: { display: false },
    grid: {
      color: theme.grid,
      drawOnChartArea: gridded,
      lineWidth: 0.5 * theme.lineWidth,
      tickColor: theme.frame,
      tickLength: 0.35 * theme.fontSize,
    },
    // The built-in logarithmic ticks are crowded and not powers of ten.
    afterBuildTicks(scale: Scale): void {
      const room = scale.isHorizontal()
        ? scale.chart.width / (6.5 * theme.fontSize)
        : scale.chart.height / (3.8 * theme.fontSize);
      const most = Math.max(3, Math.min(8, Math.floor(room)));
      const all = axis.log ? logTicks(scale.min, scale.max, most + 1) : ticks(scale.min, scale.max, most);
      const values = axis.whole ? all.filter(Number.isInteger) : all;
      // Labels with powers of ten are twice as wide as plain ones.
      const isWide =
        scale.isHorizontal() && !axis.log && linearTickLabels(values).some((label) => label.includes('^'));
      const crowding = (5 * theme.fontSize * (values.length - 1)) / scale.maxWidth;
      const stride = isWide ? Math.max(1, Math.min(values.length - 1, Math.ceil(crowding))) : 1;
      scale.ticks = values.filter((_, index) => index % stride === 0).map((value) => ({ value }));
    },
    ticks: {
      color: theme.text,
      font,
      padding: 0.3 * theme.fontSize,
      autoSkip: false,
      maxRotation: 0,
      callback: (value, index, all) =>
        axis.log ? logTickLabel(Number(value)) : linearTickLabels(all.map((tick) => tick.value))[index],
    },
  };
}

export function optionsOf(figure: Figure, theme: Theme): ChartOptions<'scatter'> {
  const ranges = rangesOf(figure);
  const unit = theme.fontSize;
  const font = { family: theme.fontFamily, size: unit };
  const gridded = !figure.heatmap;
  return {
    animation: false,
    parsing: false,
    maintainAspectRatio: false,
    layout: {
      padding: { top: 0.6 * unit, right: (figure.heatmap ? colourBarWidth(figure.heatmap) : 0.8) * unit },
    },
    interaction: { mode: 'nearest', intersect: false },
    scales: {
      x: scaleOf(figure.x, ranges.x, theme, gridded),
      y: scaleOf(figure.y, ranges.y, theme, gridded),
    },
    plugins: {
      title: {
        display: Boolean(figure.title),
        text: figure.title,
        color: theme.text,
        font,
        padding: { top: 0, bottom: 0.5 * unit },
      },
      legend: {
        display: figure.legend ?? figure.lines.length > 1,
        labels: {
          color: theme.text,
          font,
          padding: 0.7 * unit,
          usePointStyle: true,
          pointStyleWidth: 1.9 * unit,
          boxHeight: 0.4 * unit,
          generateLabels: (chart) =>
            (chart.data.datasets as ChartDataset<'scatter'>[]).flatMap((dataset, datasetIndex) =>
              dataset.label
                ? {
                    datasetIndex,
                    text: dataset.label,
                    fontColor: theme.text,
                    hidden: !chart.isDatasetVisible(datasetIndex),
                    strokeStyle: dataset.borderColor as string,
                    fillStyle: 'transparent',
                    lineWidth: theme.lineWidth,
                    lineDash: dataset.borderDash as number[],
                    pointStyle: dataset.showLine ? 'line' : false,
                  }
                : [],
            ),
        },
      },
      tooltip: {
        bodyFont: font,
        displayColors: false,
        callbacks: {
          title: () => '',
          label: ({ dataset, parsed }) =>
            `${dataset.label}:  ${formatNumber(parsed.x ?? NaN, 6)},  ${formatNumber(parsed.y ?? NaN, 8)}`,
        },
      },
    },
  };
}
