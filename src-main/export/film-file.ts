import { applyPalette, GIFEncoder, quantize } from 'gifenc';
import { setImmediate } from 'node:timers/promises';
import type { Sheet } from '../../src-core/figures/figure';
import { drawSheet, type Page } from './draw';
import { loadSkia } from './fonts';

/** In pixels, of the longer side. */
const FILM_SIZE = 960;
/** In milliseconds. Viewers slow down anything quicker than 20. */
const [DURATION, QUICKEST, SLOWEST, LAST_FRAME] = [6000, 50, 400, 1500];

/** An animated GIF, which slides and browsers play with no codec. */
export async function drawFilm(sheets: readonly Sheet[], page: Page): Promise<Uint8Array> {
  const skia = await loadSkia();
  const scale = FILM_SIZE / Math.max(page.width, page.height);
  const [width, height] = [page.width, page.height].map((points) => Math.round(points * scale));
  const pause = Math.max(QUICKEST, Math.min(SLOWEST, DURATION / sheets.length));
  const film = GIFEncoder();
  for (const [frame, sheet] of sheets.entries()) {
    const context = skia.createCanvas(width, height).getContext('2d');
    drawSheet(skia, context, sheet, page, scale);
    const { data } = context.getImageData(0, 0, width, height);
    const palette = quantize(data, 256);
    film.writeFrame(applyPalette(data, palette), width, height, {
      palette,
      delay: frame === sheets.length - 1 ? LAST_FRAME : pause,
    });
    // The window goes on answering.
    await setImmediate();
  }
  film.finish();
  return film.bytes();
}
