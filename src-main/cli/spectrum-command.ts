import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { blaming, InputError, quote, within } from '../../src-core/base/errors';
import { formatJson } from '../../src-core/base/json';
import { valueAt } from '../../src-core/base/paths';
import { didYouMean, listOf } from '../../src-core/base/spelling';
import { VERSION } from '../../src-core/base/version';
import { quantityNames, quantityOf } from '../../src-core/figures/quantities';
import { readNumbers } from '../../src-core/project/studies/sweep';
import { diffusionTable } from '../../src-core/results/diffusion';
import { readResolvedCase, readResult } from '../../src-core/results/result-files';
import { computeSpectrum, describeCoefficients, spectrumTable } from '../../src-core/results/spectrum';
import { textTableToCsv } from '../../src-core/results/tables/text-table';
import { seriesModes } from '../../src-core/solvers/spectrum/series-modes';
import { makeFolder, writeAtomically } from '../files/disk';
import { inputsOf, protectExisting, protectInputs } from '../files/guards';
import { readResultFolder } from '../files/result-reader';
import { checkOutputFolder } from '../files/result-writer';
import { loadCase } from './case-source';
import { EXIT, say } from './report';

export interface SpectrumFlags {
  out: string;
  set?: string[];
  wavenumbers?: string;
  degree?: number;
  count?: number;
  overwrite?: boolean;
}

export async function spectrumCommand(
  source: string,
  { out, set, wavenumbers, degree, count, overwrite }: SpectrumFlags,
): Promise<number> {
  const given = loadCase(source, set);
  const names = [
    'spectrum.csv',
    'spectrum.json',
    ...(valueAt(given.draft, ['gas', 'mixture']) ? ['diffusion.csv'] : []),
  ];
  const written = names.map((name) => join(out, name));
  protectInputs(inputsOf(source, [given.draft]), written);
  // It may lie beside a run's results.
  checkOutputFolder(out, true);
  if (!overwrite && existsSync(join(out, 'spectrum.csv')))
    throw new InputError(
      '--out',
      `${out} already holds a spectrum. Name another folder, or add --overwrite.`,
    );
  if (!overwrite) protectExisting(written);
  const waves =
    wavenumbers === undefined ? undefined : blaming('--wavenumbers', () => readNumbers(wavenumbers));
  const spectrum = computeSpectrum({ ...given, wavenumbers: waves, degree, count });
  makeFolder(out);
  writeAtomically(
    join(out, 'spectrum.json'),
    formatJson({ version: VERSION, ...spectrum, modes: undefined, case: given.draft }),
  );
  writeAtomically(join(out, 'spectrum.csv'), textTableToCsv(spectrumTable(spectrum)));
  if (spectrum.pairs)
    writeAtomically(join(out, 'diffusion.csv'), textTableToCsv(diffusionTable(spectrum.pairs)));
  say(describeCoefficients(spectrum));
  for (const note of spectrum.notes) say(`warning: ${note}`);
  say(`${spectrum.modes.length} eigenvalues are in ${join(out, 'spectrum.csv')}`);
  return EXIT.done;
}

export async function modesCommand(
  folder: string,
  { column, from }: { column: string; from?: number },
): Promise<number> {
  const files = readResultFolder(folder, ['case.json', 'series.csv']);
  const { series } = within(folder, () => readResult(files, readResolvedCase(files)));
  const [times, values] = [quantityOf(series, 't'), quantityOf(series, column)];
  if (!times || !values) {
    const known = quantityNames(series.columns);
    throw new InputError(
      '--column',
      `there is no column ${quote(column)}.${didYouMean(column, known)} The columns are ${listOf(known, 'and')}.`,
    );
  }
  const rows = seriesModes(times, values, from).map(({ real, imag, amplitude }) => [real, imag, amplitude]);
  process.stdout.write(textTableToCsv({ columns: ['real', 'imag', 'amplitude'], rows }));
  return EXIT.done;
}
