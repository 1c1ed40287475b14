interface Span {
  text: string;
  /** Down from the baseline, in font sizes. Zero for ordinary text. */
  drop: number;
}

/** The part of a canvas context that text needs. */
export interface TextContext {
  font: string;
  textAlign: string;
  fillText(text: string, x: number, y: number, maxWidth?: number): void;
  measureText(text: string): { width: number };
}

const SCRIPT = /([_^])\{([^{}]*)\}/;
const SCRIPT_SCALE = 0.75;

function spansOf(text: string): Span[] {
  const parts = text.split(SCRIPT);
  const spans: Span[] = [];
  for (let index = 0; index < parts.length; index += 3) {
    spans.push({ text: parts[index], drop: 0 });
    if (index + 2 < parts.length)
      spans.push({ text: parts[index + 2], drop: parts[index + 1] === '_' ? 0.28 : -0.33 });
  }
  return spans.filter((span) => span.text !== '');
}

/** The same words for places that cannot lower or raise. */
export const plainText = (text: string): string =>
  text.replace(
    new RegExp(SCRIPT, 'g'),
    (_, mark: string, inner: string) => (mark === '_' ? ' ' : '^') + inner,
  );

/** Makes a context draw `_{…}` and `^{…}` as subscripts and superscripts, which chart.js cannot. */
export function enableScripts(context: TextContext): void {
  const fill = context.fillText.bind(context);
  const measure = context.measureText.bind(context);
  const fontSize = (): number => Number(/([\d.]+)px/.exec(context.font)?.[1] ?? 12);
  const inFontOf = <Value>(span: Span, work: () => Value): Value => {
    const { font } = context;
    if (span.drop) context.font = font.replace(/[\d.]+px/, `${SCRIPT_SCALE * fontSize()}px`);
    const value = work();
    context.font = font;
    return value;
  };
  const widthOf = (span: Span): number => inFontOf(span, () => measure(span.text).width);
  const totalWidth = (text: string): number =>
    spansOf(text).reduce((total, span) => total + widthOf(span), 0);

  context.measureText = (text): { width: number } =>
    SCRIPT.test(text) ? { width: totalWidth(text) } : measure(text);
  context.fillText = (text, x, y): void => {
    if (!SCRIPT.test(text)) return fill(String(text), x, y);
    const { textAlign } = context;
    const size = fontSize();
    let left = x - totalWidth(text) * ({ center: 0.5, right: 1, end: 1 }[textAlign] ?? 0);
    context.textAlign = 'left';
    for (const span of spansOf(text)) {
      inFontOf(span, () => fill(span.text, left, y + span.drop * size));
      left += widthOf(span);
    }
    context.textAlign = textAlign;
  };
}
