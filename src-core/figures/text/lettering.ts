import type { Chart } from 'chart.js';
import { sum } from '../../base/arrays';
import type { Theme } from '../figure';
import { readLabel, type Piece } from './markup';
import type { Outline } from './outlines';
import type { Span } from './spans';

export type Context = Chart['ctx'];
export type PathMaker = (outline: string) => Path2D;

export interface Extent {
  width: number;
  ascent: number;
  descent: number;
}

const SCRIPT_SCALE = 0.72;
/** An italic letter leans past its own width. */
const LEAN = 0.04;
const ALIGNMENTS = { left: 0, centre: 0.5, right: 1 };

/** Measures and draws labels on one context, in its fill colour. */
export class Lettering {
  constructor(
    private readonly context: Context,
    private readonly theme: Pick<Theme, 'fontFamily' | 'italicFamily'>,
    private readonly makePath: PathMaker,
  ) {}

  private useFont({ italic, drop }: Omit<Span, 'text'>, size: number): void {
    const pixels = Number(((drop ? SCRIPT_SCALE : 1) * size).toFixed(2));
    const { fontFamily, italicFamily = fontFamily } = this.theme;
    this.context.font = italic ? `italic ${pixels}px ${italicFamily}` : `${pixels}px ${fontFamily}`;
  }

  private widthOf(piece: Piece, size: number): number {
    if ('shapes' in piece) return (piece.width * size) / 1000;
    if (piece.text === '') return (piece.gap ?? 0) * size;
    this.useFont(piece, size);
    return this.context.measureText(piece.text).width + (piece.italic ? LEAN * size : 0);
  }

  measure(text: string, size: number): Extent {
    const { pieces } = readLabel(text);
    const reach = (side: 'ascent' | 'descent', least: number): number =>
      size * Math.max(least, ...pieces.map((piece) => ('shapes' in piece ? piece[side] / 1000 : 0)));
    return {
      width: sum(pieces.map((piece) => this.widthOf(piece, size))),
      ascent: reach('ascent', 0.8),
      descent: reach('descent', 0.3),
    };
  }

  private drawOutline({ shapes }: Outline, x: number, y: number, size: number): void {
    const { context } = this;
    for (const { transforms, clip, path, text } of shapes) {
      context.save();
      context.transform(size / 1000, 0, 0, size / 1000, x, y);
      transforms.forEach((matrix, depth) => {
        if (depth === clip?.depth) {
          context.beginPath();
          context.rect(...clip.box);
          context.clip();
        }
        context.transform(...matrix);
      });
      if (path) context.fill(this.makePath(path));
      if (text) {
        context.scale(1000 / size, 1000 / size);
        this.useFont({}, size);
        context.fillText(text, 0, 0);
      }
      context.restore();
    }
  }

  /** `y` is the baseline. Text that is wider than `room` is set smaller. */
  draw(
    text: string,
    x: number,
    y: number,
    size: number,
    align: keyof typeof ALIGNMENTS,
    room = Infinity,
  ): void {
    const { width } = this.measure(text, size);
    const shrink = Math.max(0.5, Math.min(1, room / width));
    const fitted = shrink * size;
    let left = x - ALIGNMENTS[align] * shrink * width;
    this.context.textAlign = 'left';
    this.context.textBaseline = 'alphabetic';
    for (const piece of readLabel(text).pieces) {
      const advance = this.widthOf(piece, fitted);
      if ('shapes' in piece) this.drawOutline(piece, left, y, fitted);
      else if (piece.text) this.context.fillText(piece.text, left, y + (piece.drop ?? 0) * fitted);
      left += advance;
    }
  }

  /** Centred, and read from below. `x` is the baseline. */
  drawUpright(text: string, x: number, y: number, size: number, room: number): void {
    this.context.save();
    this.context.translate(x, y);
    this.context.rotate(-Math.PI / 2);
    this.draw(text, 0, 0, size, 'centre', room);
    this.context.restore();
  }
}
