import type { ImageMaker } from '../../src-core/figures/drawing/surface';
import type { PathMaker } from '../../src-core/figures/text/lettering';

export const makeImage: ImageMaker = (pixels, width, height) => {
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.putImageData(new ImageData(pixels, width, height), 0, 0);
  return canvas;
};

export const makePath: PathMaker = (outline) => new Path2D(outline);
