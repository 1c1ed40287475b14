import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '../../src-core/base/errors';
import { loadSkia } from '../export/fonts';
import { checkRoom } from '../files/disk-room';
import { pathsIn, protectExisting } from '../files/guards';
import { checkOutputFolder } from '../files/result-writer';
import { beams2d, beams3d, bkw, nonSmooth } from '../paper/homogeneous';
import { REPORT_FILES, writeReport } from '../paper/report';
import { Session, type Section } from '../paper/session';
import { timings } from '../paper/timings';
import { torus } from '../paper/torus';
import { ForcedStop, runIntoFolder } from './folder-run';
import { watchForInterruption } from './interruption';
import { EXIT, say } from './report';
import type { RunFlags } from './run-command';

const rankOf = ({ id }: Section): string => `${id.startsWith('table') ? 0 : 1}${id}`;

export async function paperCommand(flags: RunFlags & { quick?: boolean }): Promise<number> {
  checkOutputFolder(flags.out, flags.overwrite ?? false);
  if (!flags.overwrite && existsSync(join(flags.out, 'runs'))) {
    throw new InputError(
      '--out',
      `${flags.out} already holds the paper's runs. Name another folder, or add --overwrite.`,
    );
  }
  if (!flags.overwrite) protectExisting(pathsIn(flags.out, REPORT_FILES));
  // A canvas that cannot load should say so now, and not after the runs.
  await loadSkia();
  watchForInterruption();
  const session = new Session(flags.quick ?? false, flags.out, flags, async (plan, folder, watch) => {
    checkRoom(flags.out, [{ plan, folder }]);
    say(basename(folder));
    const summary = await runIntoFolder({ plan }, folder, { watch, quiet: true }).catch((error: unknown) => {
      throw error instanceof ForcedStop ? new ForcedStop('There is no report.') : error;
    });
    if (summary.status === 'completed') return summary;
    throw new Error(
      `${basename(folder)} ${summary.status}, so there is no report. ${summary.warnings[0]?.message ?? ''}`,
    );
  });
  const sections: Section[] = [];
  for (const experiment of [bkw, beams2d, beams3d, nonSmooth, timings, torus])
    sections.push(...(await experiment(session)));
  sections.sort((left, right) => rankOf(left).localeCompare(rankOf(right)));
  const omissions = sections.flatMap((section) => section.omissions ?? []);
  for (const omission of omissions) say(`Left out by --quick: ${omission}`);
  say(`The report is ${await writeReport(flags.out, sections, omissions)}`);
  return EXIT.done;
}
