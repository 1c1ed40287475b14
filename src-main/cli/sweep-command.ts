import { findExample } from '../../src-core/case/examples';
import { withChanges, type Draft } from '../../src-core/case/paths';
import { formatDuration } from '../../src-core/formats/numbers';
import { sum } from '../../src-core/numerics/arrays';
import { planRun, type Plan } from '../../src-core/plan/plan';
import { InputError } from '../../src-core/problems';
import { caseName } from '../../src-core/project/names';
import { convergencePoints } from '../../src-core/study/convergence';
import { STUDY_FORMAT, type StudyManifest } from '../../src-core/study/manifest';
import { planPoint, sweepPoints } from '../../src-core/study/sweep';
import { checkOutputFolder } from '../files/result-writer';
import { StudyFolder } from '../files/study-folder';
import { thisMachine } from '../machine';
import { initialFileReader, loadCase, loadDraft } from './case-source';
import { wasInterrupted, watchForInterruption } from './interruption';
import { EXIT, say } from './report';
import { runIntoFolder, type RunFlags } from './run-command';

export interface SweepFlags extends RunFlags {
  vary?: string[];
}

async function runPoints(folder: StudyFolder, manifest: StudyManifest, plans: Plan[]): Promise<number> {
  say(`${plans.length} runs; estimate: ${formatDuration(sum(plans.map(({ cost }) => cost.seconds)))}`);
  for (const [index, plan] of plans.entries()) {
    if (await wasInterrupted()) break;
    say(`${index + 1} of ${plans.length}: ${manifest.points[index].label}`);
    const { warnings } = await runIntoFolder(plan, folder.pointPath(index), { quiet: true });
    for (const { code, message } of warnings)
      say(`  ${code === 'breakdown' ? 'error' : 'warning'}: ${message}`);
  }
  return finishStudy(folder, manifest);
}

export function finishStudy(folder: StudyFolder, manifest: StudyManifest): number {
  const verdict = folder.tabulate(manifest);
  const statuses = manifest.points.map((_, index) => folder.statusOf(index));
  const completed = statuses.filter((status) => status === 'completed').length;
  say(`${completed} of ${statuses.length} runs completed. Their table is sweep.csv in ${folder.path}`);
  if (verdict) say(verdict);
  if (statuses.some((status) => status !== 'completed' && status !== 'failed')) return EXIT.other;
  return completed === statuses.length ? EXIT.done : EXIT.breakdown;
}

async function runStudy(source: string, manifest: StudyManifest, flags: SweepFlags): Promise<number> {
  const fileOf = initialFileReader(source);
  const plans = manifest.points.map((point) =>
    planPoint(
      { draft: manifest.case, file: fileOf(withChanges(manifest.case, point.changes)) },
      point,
      flags,
      thisMachine(),
    ),
  );
  const folder = new StudyFolder(flags.out);
  checkOutputFolder(flags.out, flags.overwrite ?? false);
  if (folder.exists && !flags.overwrite)
    throw new InputError(
      '--out',
      `${flags.out} already holds a sweep. Name another folder, or add --overwrite.`,
    );
  watchForInterruption();
  folder.create(manifest);
  return runPoints(folder, manifest, plans);
}

export function sweepCommand(source: string, flags: SweepFlags): Promise<number> {
  const draft = loadDraft(source, flags.set);
  const points = sweepPoints(flags.vary ?? findExample(source)?.vary ?? []);
  return runStudy(
    source,
    { format: STUDY_FORMAT, name: caseName(draft), kind: 'sweep', case: draft, points },
    flags,
  );
}

export function convergeCommand(source: string, flags: SweepFlags): Promise<number> {
  const resolved = planRun(loadCase(source, flags.set), flags, thisMachine()).case;
  const draft = resolved as unknown as Draft;
  return runStudy(
    source,
    {
      format: STUDY_FORMAT,
      name: `Convergence of ${caseName(draft)}`,
      kind: 'convergence',
      case: draft,
      points: convergencePoints(resolved),
    },
    flags,
  );
}
