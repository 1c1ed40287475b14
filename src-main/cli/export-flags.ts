import { Option, type Command } from 'commander';
import { blaming } from '../../src-core/base/errors';
import { readNumber } from '../../src-core/base/number-text';
import { LINE_STYLES } from '../../src-core/figures/figure';
import { collect, wholeNumber } from './arguments';

export function withExportFlags(command: Command): Command {
  return command
    .description('write a figure, a table, f, the fields or a project from results')
    .argument('<results...>', 'result folders, sweeps or projects')
    .requiredOption('--out <file>', 'ending in .svg, .pdf, .png, .csv, .tex, .npy, .vtk or .boltz')
    .option('--plot <columns>', 'the columns, separated by commas')
    .option('--log', 'a logarithmic vertical axis')
    .option('--difference', 'each result minus the first')
    .option('--profiles', 'fields against x, in place of the series against t')
    .option('--time <t>', 'the time of the profiles or fields (default: the last)', (text) =>
      blaming('--time', () => readNumber(text)),
    )
    .option('--title <text>', 'a title; _{…} lowers and ^{…} raises')
    .option('--x-label <text>', 'the name of the horizontal axis')
    .option('--y-label <text>', 'the name of the vertical axis')
    .option('--x-range <from:to>', 'its range; either end may be left out')
    .option('--y-range <from:to>', 'likewise')
    .option('--label <text>', 'the name of the next line; may be repeated', collect)
    .option('--colour <#rrggbb>', 'its colour', collect)
    .option('--line <style>', `its style: ${LINE_STYLES.join(', ')}`, collect)
    .addOption(
      new Option('--size <columns>', 'the width: 86 or 178 mm')
        .choices(['single', 'double'])
        .default('single'),
    )
    .option('--dpi <number>', 'the resolution of a PNG (default: 300)', wholeNumber(30, 2400));
}
