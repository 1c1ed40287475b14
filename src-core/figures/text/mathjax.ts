/** MathJax, set up to work at once and with no page: it loads nothing, and keeps nothing from one label to the next. */
import { MathJaxStix2Font } from '@mathjax/mathjax-stix2-font/js/svg.js';
import '@mathjax/mathjax-stix2-font/js/svg/dynamic/accents.js';
import '@mathjax/mathjax-stix2-font/js/svg/dynamic/calligraphic.js';
import '@mathjax/mathjax-stix2-font/js/svg/dynamic/double-struck.js';
import '@mathjax/mathjax-stix2-font/js/svg/dynamic/greek.js';
import '@mathjax/mathjax-stix2-font/js/svg/dynamic/math.js';
import '@mathjax/mathjax-stix2-font/js/svg/dynamic/script.js';
import type { LiteElement } from '@mathjax/src/js/adaptors/lite/Element.js';
import { liteAdaptor } from '@mathjax/src/js/adaptors/liteAdaptor.js';
import { STATE } from '@mathjax/src/js/core/MathItem.js';
import type { MmlNode } from '@mathjax/src/js/core/MmlTree/MmlNode.js';
import { RegisterHTMLHandler } from '@mathjax/src/js/handlers/html.js';
import { TeX } from '@mathjax/src/js/input/tex.js';
import '@mathjax/src/js/input/tex/ams/AmsConfiguration.js';
import '@mathjax/src/js/input/tex/boldsymbol/BoldsymbolConfiguration.js';
import { mathjax } from '@mathjax/src/js/mathjax.js';
import { SVG } from '@mathjax/src/js/output/svg.js';
import { once } from '../../base/memo';

const MOST_CHARACTERS = 500;

/** These define something, or lay out a page. */
const REFUSED =
  /\\(begin|[egx]?def|let|(re)?new(command|environment)|DeclareMathOperator|label|tag|(eq)?ref|mmlToken)(?![a-zA-Z])/;

const typesetter = once(() => {
  RegisterHTMLHandler(liteAdaptor());
  // A letter from a part of the font that is not bundled comes out as text.
  Object.assign(mathjax, { asyncIsSynchronous: true, asyncLoad: () => undefined });
  const formatError = (_: unknown, { message }: { message: string }): never => {
    throw new Error(message);
  };
  return mathjax.document('', {
    InputJax: new TeX({ packages: ['base', 'ams', 'boldsymbol'], formatError, maxMacros: 200 }),
    OutputJax: new SVG({ fontData: MathJaxStix2Font, fontCache: 'none', linebreaks: { inline: false } }),
  });
});

export function parseTex(source: string): MmlNode {
  if (source.length > MOST_CHARACTERS) throw new Error(`It has over ${MOST_CHARACTERS} characters`);
  const [refused] = REFUSED.exec(source) ?? [];
  if (refused) throw new Error(`${refused} has no place in a label`);
  return typesetter().convert(source, { display: false, end: STATE.CONVERT }) as MmlNode;
}

/** The svg element of a formula that `parseTex` has accepted. */
export const drawTex = (source: string): LiteElement =>
  (typesetter().convert(source, { display: false }) as LiteElement).children[0] as LiteElement;
