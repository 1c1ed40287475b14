import { join } from 'node:path';
import { escapeMarkup } from '../../src-core/base/markup';
import { formatNumber } from '../../src-core/base/number-format';
import { PRODUCT, VERSION } from '../../src-core/base/version';
import { sheetOf } from '../../src-core/figures/figure';
import { plainText } from '../../src-core/figures/text/markup';
import { textTableToCsv, type Cell, type TextTable } from '../../src-core/results/tables/text-table';
import { drawSvg } from '../export/svg';
import { writeAtomically } from '../files/disk';
import type { Section } from './session';

/** The names of all that a report writes. */
export const REPORT_FILES = /^(report\.html|(table-\d|figure-\d|near-dirac).*\.(csv|svg|npy))$/;

const PAGE = { width: 330, height: 250, fontSize: 10, face: 'serif' } as const;

const STYLE = `body { max-width: 920px; margin: 2em auto; padding: 0 1em; background: #fff; color: #111; font: 15px/1.5 system-ui, sans-serif; }
h2 { margin-top: 2em; font-size: 1.15em; }
table { border-block: 1.5px solid; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th { border-bottom: 1px solid; }
th, td { padding: 2px 12px; text-align: right; }
img { max-width: 100%; }
aside { padding: 1px 1em; background: #fdf3df; }`;

const element = (name: string, text: string): string => `<${name}>${escapeMarkup(text)}</${name}>`;

function tableHtml({ columns, rows }: TextTable): string {
  const row = (cells: Cell[], name: string): string =>
    `<tr>${cells.map((cell) => element(name, typeof cell === 'number' ? formatNumber(cell, 4) : (cell ?? ''))).join('')}</tr>`;
  return ['<table>', row(columns, 'th'), ...rows.map((cells) => row(cells, 'td')), '</table>'].join('\n');
}

async function writeSection(
  folder: string,
  { id, title, text, table, figures = [], files = [] }: Section,
): Promise<string> {
  const parts = [element('h2', title), element('p', text)];
  for (const [name, bytes] of files) writeAtomically(join(folder, name), bytes);
  if (table) {
    writeAtomically(join(folder, `${id}.csv`), textTableToCsv(table));
    parts.push(tableHtml(table));
  }
  for (const [index, figure] of figures.entries()) {
    const svg = await drawSvg(sheetOf(figure), PAGE);
    writeAtomically(join(folder, `${id}${'abcdefgh'[index]}.svg`), svg);
    const description = escapeMarkup(plainText(figure.title ?? figure.y.label));
    parts.push(
      `<img alt="${description}" src="data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}">`,
    );
  }
  return parts.join('\n');
}

/** Writes report.html, which stands alone, and beside it each table as CSV and each chart as SVG. */
export async function writeReport(
  folder: string,
  sections: readonly Section[],
  omissions: readonly string[],
): Promise<string> {
  const title = 'Solving the Boltzmann equation in N log₂ N, recomputed';
  const parts = [
    `<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n${element('title', title)}\n<style>\n${STYLE}\n</style>`,
    element('h1', title),
    element(
      'p',
      `The experiments of Filbet, Mouhot and Pareschi, by ${PRODUCT} ${VERSION}. The folder "runs" holds the case and the data of each.`,
    ),
  ];
  if (omissions.length > 0) {
    parts.push(
      `<aside>${element('p', 'This is a quick report. It left out:')}<ul>${omissions.map((text) => element('li', text)).join('')}</ul></aside>`,
    );
  }
  for (const section of sections) parts.push(await writeSection(folder, section));
  const path = join(folder, 'report.html');
  writeAtomically(path, `${parts.join('\n')}\n</html>\n`);
  return path;
}
