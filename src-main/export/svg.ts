import type { SKRSContext2D } from '@napi-rs/canvas';
import { escapeMarkup } from '../../src-core/base/markup';
import type { Sheet } from '../../src-core/figures/figure';
import type { Face } from '../../src-core/figures/style';
import { describeSheet } from '../../src-core/figures/text/labels';
import { drawSheet, UNITS_PER_POINT, VECTOR_DENSITY, type Page } from './draw';
import { loadSkia } from './fonts';

/** With common faces of nearly the same widths, for a viewer that lacks ours. */
const FAMILIES: Record<Face, string> = {
  serif: 'STIX Two Text, Times New Roman, Liberation Serif, Times, serif',
  sans: 'DejaVu Sans, Verdana, sans-serif',
};

const short = (value: number): number => Number(value.toFixed(3));

/** Skia writes text as placed glyphs, which loses ligatures and letters that its font lacks. This keeps the words. */
function collectText(context: SKRSContext2D): string[] {
  const elements: string[] = [];
  context.fillText = (text, x, y): void => {
    if (text.trim() === '') return;
    const { a, b, c, d, e, f } = context.getTransform();
    const place = `transform="matrix(${[a, b, c, d, e, f].map(short).join(' ')})" x="${short(x)}" y="${short(y)}"`;
    const slant = context.font.startsWith('italic') ? ' font-style="italic"' : '';
    elements.push(
      `<text ${place} font-size="${/[\d.]+(?=px)/.exec(context.font)?.[0]}"${slant}>${escapeMarkup(text)}</text>`,
    );
  };
  return elements;
}

export async function drawSvg(sheet: Sheet, page: Page, note = ''): Promise<string> {
  const skia = await loadSkia();
  const [width, height] = [page.width, page.height].map((size) => Math.round(size * UNITS_PER_POINT));
  const canvas = skia.createCanvas(width, height, skia.SvgExportFlag.NoPrettyXML);
  const context = canvas.getContext('2d');
  const texts = collectText(context);
  drawSheet(skia, context, sheet, page, UNITS_PER_POINT, VECTOR_DENSITY);
  const size = `width="${width / UNITS_PER_POINT}pt" height="${height / UNITS_PER_POINT}pt" viewBox="0 0 ${width} ${height}"`;
  const about = `<metadata>${note}</metadata><desc>${escapeMarkup(describeSheet(sheet))}</desc>`;
  const words = `<g font-family="${FAMILIES[page.face]}" xml:space="preserve">${texts.join('')}</g>`;
  return canvas
    .getContent()
    .toString()
    .replace(/width="\d+" height="\d+">/, () => `${size}>${about}`)
    .replace('</svg>', () => `${words}</svg>`);
}
