/** A formula as shapes, from MathJax's SVG. Lengths are in thousandths of the text's size, and y runs down. */
import type { LiteElement } from '@mathjax/src/js/adaptors/lite/Element.js';
import { drawTex } from './mathjax';

export type Matrix = [number, number, number, number, number, number];

export interface Shape {
  /** Applied in turn. */
  transforms: Matrix[];
  /** A rectangle outside which nothing shows, after this many transforms. */
  clip?: { depth: number; box: [number, number, number, number] };
  path?: string;
  /** Letters that the mathematical font lacks. */
  text?: string;
}

export interface Outline {
  width: number;
  ascent: number;
  descent: number;
  shapes: Shape[];
}

const LARGEST = { width: 60000, height: 6000 };

const numbersIn = (text: unknown): number[] => (String(text).match(/-?[\d.]+(e-?\d+)?/g) ?? []).map(Number);

const matricesOf = (transform: unknown = ''): Matrix[] =>
  [...String(transform).matchAll(/(translate|scale)\(([^)]*)\)/g)].map(([, kind, operands]) => {
    const [first, second] = numbersIn(operands);
    return kind === 'scale' ? [first, 0, 0, second ?? first, 0, 0] : [1, 0, 0, 1, first, second ?? 0];
  });

function shapesOf({ kind, attributes, children = [] }: LiteElement, outer: Shape): Shape[] {
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => Number(attributes[name] ?? 0));
  const own = { ...outer, transforms: [...outer.transforms, ...matricesOf(attributes.transform)] };
  if (kind === 'path') return [{ ...own, path: String(attributes.d ?? '') }];
  if (kind === 'rect' && attributes.fill !== 'none')
    return [{ ...own, path: `M${x} ${y}h${width}v${height}h${-width}Z` }];
  if (kind === 'text')
    return [{ ...own, text: children.map((child) => ('value' in child ? child.value : '')).join('') }];
  if (kind === 'svg') {
    // A stretched bar or bracket is a long piece seen through a window.
    const [left, top] = numbersIn(attributes.viewBox);
    own.clip = { depth: own.transforms.length, box: [x, y, width, height] };
    own.transforms.push([1, 0, 0, 1, x - left, y - top]);
  } else if (kind !== 'g') throw new Error('Frames and tables cannot be drawn');
  return children.flatMap((child) => ('attributes' in child ? shapesOf(child, own) : []));
}

export function outlineOf(source: string): Outline {
  const svg = drawTex(source);
  const [, top, width, height] = numbersIn(svg.attributes.viewBox);
  if (!(width <= LARGEST.width && height <= LARGEST.height)) throw new Error('It is too large for a label');
  const shapes = svg.children.flatMap((child) => shapesOf(child as LiteElement, { transforms: [] }));
  return { width, ascent: -top, descent: height + top, shapes };
}
