/** The entry point of the `boltzmann` command. */
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { blaming, describeFault, InputError, messageOf } from '../../src-core/base/errors';
import { LIMITS } from '../../src-core/base/limits';
import { readNumber } from '../../src-core/base/number-text';
import { PRODUCT, VERSION } from '../../src-core/base/version';
import { EXAMPLES } from '../../src-core/case/examples';
import { LINE_STYLES } from '../../src-core/figures/figure';
import { SPECTRUM_LIMITS } from '../../src-core/results/spectrum';
import { ENGINE_NAMES } from '../../src-core/runtime/engines/catalogue';
import { exportCommand } from './export-command';
import { ForcedStop } from './folder-run';
import { paperCommand } from './paper-command';
import { EXIT, say } from './report';
import { runCommand } from './run-command';
import { serveCommand } from './serve-command';
import { gatherCommand, statusCommand, taskCommand } from './slurm-commands';
import { modesCommand, spectrumCommand } from './spectrum-command';
import { convergeCommand, sweepCommand } from './sweep-command';

const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Makes a command's result the exit status. */
const exitingWith =
  <Operands extends unknown[]>(command: (...operands: Operands) => Promise<number>) =>
  async (...operands: Operands): Promise<void> => {
    process.exitCode = await command(...operands);
  };

function withSolverOptions(command: Command): Command {
  return command
    .requiredOption('--out <folder>', 'where the results go')
    .addOption(
      new Option('--engine <name>', 'what computes the transforms')
        .choices(['auto', ...ENGINE_NAMES])
        .default('auto'),
    )
    .option(
      '--threads <count>',
      'how many threads (default: as many as help)',
      wholeNumber(1, LIMITS.threads),
    )
    .option('--overwrite', 'replace a result that the folder already holds');
}

const resumable = (command: Command): Command =>
  withSolverOptions(withCase(command)).addOption(
    new Option('--resume', 'go on from the last checkpoint, or extend a run to a later time.end').conflicts(
      'overwrite',
    ),
  );

function withClusterOptions(command: Command): Command {
  return command
    .option('--slurm', 'submit the runs as a job array, wait, and gather them into a project')
    .option('--partition <name>', 'passed to sbatch')
    .option('--account <name>', 'passed to sbatch')
    .option('--time <limit>', 'passed to sbatch (default: from the estimate)')
    .option(
      '--batches <count>',
      'cut the runs of a Monte Carlo case into so many tasks',
      wholeNumber(1, LIMITS.sweepPoints),
    )
    .option('--array-limit <count>', "the most tasks (default: the cluster's limit)", wholeNumber(1, 1e6))
    .option('--no-wait', 'return once the array is submitted');
}

function withCase(command: Command): Command {
  return command
    .argument('<case>', 'a case file, or the name of an example')
    .option('--set <key.path=value>', 'change one key of the case; may be repeated', collect);
}

function addExport(command: Command): void {
  command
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
    .option('--dpi <number>', 'the resolution of a PNG (default: 300)', wholeNumber(30, 2400))
    .action(exitingWith(exportCommand));
}

function listExamples(): void {
  const width = Math.max(...EXAMPLES.map(({ id }) => id.length));
  for (const { id, draft, vary } of EXAMPLES)
    process.stdout.write(`${id.padEnd(width)}  ${draft.name}${vary ? ' (a sweep)' : ''}\n`);
}

function createProgram(): Command {
  const program = new Command('boltzmann')
    .description(`${PRODUCT} solves the Boltzmann equation by the fast spectral method.`)
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError('Add --help for the options.')
    .addHelpText('after', '\nExample:\n  boltzmann run two-beams-3d --out beams --set time.end=1')
    .addHelpText(
      'afterAll',
      '\nExit status: 0 done, 2 bad input, 3 the solution broke down, 1 anything else.',
    );
  resumable(program.command('run')).description('run one case').action(exitingWith(runCommand));
  withClusterOptions(resumable(program.command('sweep')))
    .description('run a case for several values of some keys')
    .option(
      '--vary <key.path=values>',
      'a list a,b,c or a range from:to:count[:log]; may be repeated',
      collect,
    )
    .action(exitingWith(sweepCommand));
  withClusterOptions(resumable(program.command('converge')))
    .description('refine each setting in turn, and say which limits the accuracy')
    .action(exitingWith(convergeCommand));
  program
    .command('status <folder>')
    .description("the state of each of a sweep's runs")
    .action(exitingWith(statusCommand));
  program
    .command('gather <folder>')
    .description("tabulate a sweep's results, and pack them into a project")
    .action(exitingWith(gatherCommand));
  program.command('task <folder> <submission> <index>', { hidden: true }).action(exitingWith(taskCommand));
  withCase(program.command('spectrum'))
    .description("the slowest eigenvalues of the linearised operator, and the gas's transport coefficients")
    .requiredOption('--out <folder>', 'where spectrum.csv and spectrum.json go')
    .option('--wavenumbers <values>', 'a list or a range from:to:count (default: 0, and with space 2π/L)')
    .option(
      '--count <number>',
      'the most eigenvalues for each wavenumber (default: 30)',
      wholeNumber(1, 10000),
    )
    .option(
      '--degree <number>',
      'of the polynomial basis',
      wholeNumber(SPECTRUM_LIMITS.leastDegree, SPECTRUM_LIMITS.mostDegree),
    )
    .option('--overwrite', 'replace a spectrum that the folder already holds')
    .action(exitingWith(spectrumCommand));
  program
    .command('modes')
    .description("print the decay rates and frequencies in a column of a run's series")
    .argument('<result>', 'a result folder')
    .requiredOption('--column <name>', 'such as density_mode or stress_xy')
    .option('--from <t>', 'leave out the rows before this time', (text) =>
      blaming('--from', () => readNumber(text)),
    )
    .action(exitingWith(modesCommand));
  addExport(program.command('export'));
  withSolverOptions(program.command('paper'))
    .description("compute the paper's tables and figures, and write a report")
    .option('--quick', 'take a few minutes, on smaller grids')
    .action(exitingWith(paperCommand));
  program.command('examples').description('list the examples').action(listExamples);
  program
    .command('serve')
    .description('offer the workbench to a browser on this machine')
    .argument('[project]', 'a .boltz file to open, and to save to')
    .option('--port <number>', 'the port on 127.0.0.1 (default: any free one)', wholeNumber(0, 65535))
    .option('--open', 'open the address in the default browser')
    .action(exitingWith(serveCommand));
  return program;
}

function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  const lines = error instanceof InputError ? error.problems.map(describeFault) : [messageOf(error)];
  for (const line of lines) say(error instanceof ForcedStop ? line : `error: ${line}`);
  return error instanceof InputError ? EXIT.badInput : EXIT.other;
}

// A reader that has gone, as with `| head`, is no reason to lose a run.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

createProgram()
  .parseAsync(process.argv.slice(2), { from: 'user' })
  .catch((error: unknown) => (process.exitCode = explain(error)));
