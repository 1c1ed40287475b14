/** Reads the tables that people bring. docs/tables.md lists the forms. */
import { quote } from '../../base/errors';
import { decodeText } from '../../base/text';
import { refuseBinary } from './formats/binary';
import { fail, Remarks, type Block } from './formats/block';
import { isDigitizerProject, readDigitizerProject } from './formats/digitizer';
import { isOpenFoam, readOpenFoam, withSampleNames } from './formats/openfoam';
import { readPlainText } from './formats/plain-text';
import {
  isSpartaAverage,
  isSpartaDump,
  isSpartaLog,
  readSpartaAverage,
  readSpartaDump,
  readSpartaLog,
} from './formats/sparta';
import { isTecplot, readTecplot } from './formats/tecplot';
import { readColumns, remarkOnLeftOut } from './outside-columns';
import { curvesOfBlocks, curvesOfLabels, type Curve } from './outside-curves';
import type { Table } from './table';

export interface OutsideTable extends Table {
  format: string;
  /** One for each column; empty where the file gave none. */
  units: string[];
  curves: Curve[];
  /** All that was left out or had to be decided. */
  remarks: string[];
}

interface Format {
  name: string;
  recognises(head: string): boolean;
  read(lines: string[], remarks: Remarks, fileName: string): Block[];
}

const FORMATS: Format[] = [
  { name: 'WebPlotDigitizer project', recognises: isDigitizerProject, read: readDigitizerProject },
  { name: 'SPARTA dump', recognises: isSpartaDump, read: readSpartaDump },
  { name: 'SPARTA log', recognises: isSpartaLog, read: readSpartaLog },
  { name: 'SPARTA averages', recognises: isSpartaAverage, read: readSpartaAverage },
  { name: 'Tecplot', recognises: isTecplot, read: readTecplot },
  { name: 'OpenFOAM', recognises: isOpenFoam, read: readOpenFoam },
];

const PLAIN_TEXT: Omit<Format, 'recognises'> = {
  name: 'Plain text',
  read: (lines, remarks, fileName) => withSampleNames(readPlainText(lines, remarks), remarks, fileName),
};

const HEAD_BYTES = 1 << 16;
const NO_NUMBERS = 'has no rows of numbers. Save it as CSV, with one row for each point.';

/** Without a terminal's colours, DOS's Ctrl-Z, the byte-order marks of joined files, and East Asian wide forms. */
const tidied = (text: string): string =>
  text
    // eslint-disable-next-line no-control-regex
    .replace(/\x1b\[[\d;]*m|[\x1a\ufeff]/g, '')
    .replace(/[\u3000\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'));

const formatFor = (head: string): Format | undefined => FORMATS.find(({ recognises }) => recognises(head));

/** The program that wrote a file, if its content shows that. */
export const formatOf = (bytes: Uint8Array): string | undefined =>
  formatFor(decodeText(bytes.subarray(0, HEAD_BYTES)))?.name;

/** The content decides the format. Only OpenFOAM keeps names in `fileName`. */
export function readOutsideTable(bytes: Uint8Array, fileName = ''): OutsideTable {
  const text = tidied(decodeText(bytes));
  const head = text.slice(0, HEAD_BYTES);
  refuseBinary(bytes, head);
  const format = formatFor(head) ?? PLAIN_TEXT;
  const remarks = new Remarks();
  const found = format.read(text.split('\n'), remarks, fileName);
  const blocks = found.filter(({ rows }) => rows.length > 0);
  for (const { title, rows } of found)
    if (title && rows.length === 0) remarks.add(`${quote(title)} has no rows.`);
  const { numbers, others } = readColumns(blocks, remarks);
  if (numbers.length === 0) fail(NO_NUMBERS);
  let curves = curvesOfBlocks(blocks, numbers);
  const labels =
    curves.length > 0
      ? undefined
      : others.find((column) => (curves = curvesOfLabels(column, remarks)).length > 0);
  remarkOnLeftOut(
    others.filter((column) => column !== labels),
    remarks,
  );
  return {
    format: format.name,
    columns: numbers.map(({ name }) => name),
    units: numbers.map(({ unit }) => unit),
    rows: numbers[0].values.length,
    storage: numbers.map(({ values }) => values),
    curves,
    remarks: remarks.list,
  };
}
