import type { ResolvedCase } from '../../case/resolved';
import { labelOf } from '../../diagnostics/catalogue';
import type { Figure } from '../../figures/figure';
import type { RunResult } from '../../results/result-files';
import type { StudyManifest, StudyPoint } from './manifest';
import { sweepFigure, sweepTable, variedKeys } from './outcomes';
import { withPublished } from './published';
import { leadingKey } from './reading';

/** Results against the varied key. There is none unless the runs are one steady sweep and the names are its results. */
export function steadySweepFigure(
  runs: readonly { id: string; case: ResolvedCase; result: RunResult }[],
  [study]: readonly { kind: StudyManifest['kind']; points: (StudyPoint & { runId?: string })[] }[],
  names: readonly string[],
  log = false,
): Figure | undefined {
  if (study?.kind !== 'sweep') return undefined;
  const { points } = study;
  const places = new Set(points.map(({ runId }) => runId));
  if (!runs.every((run) => run.case.steady && places.has(run.id))) return undefined;
  const results = new Map(runs.map(({ id, result }) => [id, result]));
  const table = sweepTable(points, (index) => results.get(points[index].runId ?? ''));
  const keys = variedKeys(points);
  if (keys.length === 0 || !names.every((name) => table.columns.includes(`${name}_error`))) return undefined;
  const across = leadingKey(table, keys);
  const figures = names.map((name) => sweepFigure(table, keys, across, name, runs[0].case));
  const lines = figures.flatMap(({ lines: own }, index) =>
    own.map((line) =>
      names.length > 1 && own.length > 1
        ? { ...line, label: `${line.label}: ${labelOf(names[index])}` }
        : line,
    ),
  );
  const figure = { ...figures[0], y: { label: figures.map(({ y }) => y.label).join(', '), log }, lines };
  return withPublished(figure, runs[0].case.name ?? '', across, names.join());
}
