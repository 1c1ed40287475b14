import encodeChunks from 'png-chunks-encode';
import extractChunks from 'png-chunks-extract';
import { InputError } from '../../src-core/base/errors';
import { encodeText } from '../../src-core/base/text';
import type { ResolvedCase } from '../../src-core/case/resolved';
import type { Sheet } from '../../src-core/figures/figure';
import { POINTS_PER_MILLIMETRE, type FigureFormat, type PageStyle } from '../../src-core/figures/style';
import { provenanceOf, SOFTWARE } from '../../src-core/results/provenance';
import { drawSheet, VECTOR_DENSITY, type Page } from './draw';
import { loadSkia } from './fonts';
import { drawSvg } from './svg';

const MOST_PIXELS = 1.5e8;

export const inPoints = ({ width, height, fontSize, face }: Required<PageStyle>): Page => ({
  width: width * POINTS_PER_MILLIMETRE,
  height: height * POINTS_PER_MILLIMETRE,
  fontSize,
  face,
});

async function drawPdf(sheet: Sheet, page: Page, note: string): Promise<Uint8Array> {
  const skia = await loadSkia();
  const document = new skia.PDFDocument({ creator: SOFTWARE, subject: note });
  drawSheet(skia, document.beginPage(page.width, page.height), sheet, page, 1, VECTOR_DENSITY);
  document.endPage();
  return document.close();
}

async function drawPng(sheet: Sheet, page: Page, dpi: number, note: string): Promise<Uint8Array> {
  const [width, height] = [page.width, page.height].map((points) => Math.round((points * dpi) / 72));
  if (width * height > MOST_PIXELS)
    throw new InputError(
      'dpi',
      `gives ${width} × ${height} pixels, which is too many. Lower it, or export SVG or PDF.`,
    );
  const skia = await loadSkia();
  const canvas = skia.createCanvas(width, height);
  drawSheet(skia, canvas.getContext('2d'), sheet, page, dpi / 72);
  const density = Buffer.alloc(9, 1);
  for (const at of [0, 4]) density.writeUInt32BE(Math.round(dpi / 0.0254), at);
  const [header, ...rest] = extractChunks(canvas.toBuffer('image/png'));
  const texts = [`Software\0${SOFTWARE}`, `Comment\0${note}`].map((text) => ({
    name: 'tEXt',
    data: encodeText(text),
  }));
  return encodeChunks([header, { name: 'pHYs', data: density }, ...texts, ...rest]);
}

/** Every exported figure comes from here, with the version and its cases in the file's metadata. */
export async function figureFile(
  sheet: Sheet,
  format: FigureFormat,
  style: Required<PageStyle>,
  cases: readonly ResolvedCase[],
): Promise<Uint8Array> {
  const [page, note] = [inPoints(style), provenanceOf(cases)];
  if (format === 'pdf') return drawPdf(sheet, page, note);
  if (format === 'png') return drawPng(sheet, page, style.dpi, note);
  return encodeText(await drawSvg(sheet, page, note));
}
