import type { ImageMaker } from '../../src-core/figures/heatmap';

export const makeImage: ImageMaker = (pixels, width, height) => {
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.putImageData(new ImageData(pixels, width, height), 0, 0);
  return canvas;
};
