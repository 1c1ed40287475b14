import type { SKRSContext2D } from '@napi-rs/canvas';
import { escapeMarkup } from '../../src-core/base/markup';
import type { Figure } from '../../src-core/figures/figure';
import { drawFigure, FONT, loadSkia, UNITS_PER_POINT, type Page } from './draw';

const ANCHORS: Record<string, string> = { center: 'middle', right: 'end', end: 'end' };

const short = (value: number): number => Number(value.toFixed(3));

/** Skia writes text as placed glyphs, which loses ligatures and letters that its font lacks. This keeps the words. */
function collectText(context: SKRSContext2D): string[] {
  const elements: string[] = [];
  const measure = context.measureText.bind(context);
  context.fillText = (text, x, y): void => {
    if (text.trim() === '') return;
    const { textBaseline } = context;
    const ascent = measure('x').actualBoundingBoxAscent;
    context.textBaseline = 'alphabetic';
    const baseline = y + measure('x').actualBoundingBoxAscent - ascent;
    context.textBaseline = textBaseline;
    const { a, b, c, d, e, f } = context.getTransform();
    const place = `transform="matrix(${[a, b, c, d, e, f].map(short).join(' ')})" x="${short(x)}" y="${short(baseline)}"`;
    const look = `font-size="${/[\d.]+(?=px)/.exec(context.font)?.[0]}" text-anchor="${ANCHORS[context.textAlign] ?? 'start'}"`;
    elements.push(`<text ${place} ${look}>${escapeMarkup(text)}</text>`);
  };
  return elements;
}

export async function drawSvg(figure: Figure, page: Page, note = ''): Promise<string> {
  const skia = await loadSkia();
  const [width, height] = [page.width, page.height].map((size) => Math.round(size * UNITS_PER_POINT));
  const canvas = skia.createCanvas(width, height, skia.SvgExportFlag.NoPrettyXML);
  const context = canvas.getContext('2d');
  const texts = collectText(context);
  drawFigure(skia, context, figure, page, UNITS_PER_POINT);
  const size = `width="${width / UNITS_PER_POINT}pt" height="${height / UNITS_PER_POINT}pt" viewBox="0 0 ${width} ${height}"`;
  const words = `<g font-family="${FONT}, Verdana, sans-serif" xml:space="preserve">${texts.join('')}</g>`;
  return canvas
    .getContent()
    .toString()
    .replace(/width="\d+" height="\d+">/, () => `${size}><metadata>${note}</metadata>`)
    .replace('</svg>', () => `${words}</svg>`);
}
