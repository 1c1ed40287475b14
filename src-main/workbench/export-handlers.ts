import { formatJson } from '../../src-core/base/json';
import { valueAt, withValue } from '../../src-core/base/paths';
import { encodeText } from '../../src-core/base/text';
import type { ResolvedCase } from '../../src-core/case/resolved';
import { sheetOf } from '../../src-core/figures/figure';
import { pageOf, type PageStyle } from '../../src-core/figures/style';
import { find } from '../../src-core/project/edits';
import { remarksOn } from '../../src-core/project/export-remarks';
import { runsOfFigure } from '../../src-core/project/figures/compose';
import type { ProjectRun } from '../../src-core/project/model';
import { caseName } from '../../src-core/project/names';
import { INITIAL_COPY } from '../../src-core/results/result-files';
import { RUN_PARTS, runFile, tableFile } from '../export/data-file';
import { describedFile } from '../export/described-file';
import { figureFile } from '../export/figure-file';
import type { Delivery, Handlers } from './api';
import { deliver, deliverFolder, type Dialogs } from './delivery';
import { dataOfStore } from './figure-data';
import type { Store } from './store';

const PROOF_PIXELS = 1400;

const sansPage = (page?: PageStyle): Required<PageStyle> => pageOf({ face: 'sans', ...page });

export function exportHandlers(
  store: Store,
  spectrumOf: Handlers['computeSpectrum'],
  dialogs?: Dialogs,
): Pick<
  Handlers,
  'exportRun' | 'exportCase' | 'exportTable' | 'printFigure' | 'exportFigure' | 'proofFigure'
> {
  const runsOf = (runIds: string[]): ProjectRun[] =>
    store.project.runs.filter(({ id }) => runIds.includes(id));
  const casesOf = (runIds: string[]): ResolvedCase[] => runsOf(runIds).map((run) => run.case);
  const remarking = async (
    runIds: string[],
    send: () => Promise<Delivery>,
    own: string[] = [],
  ): Promise<Delivery> => {
    // A run may end while the dialog is open, and the file has what was there before.
    const remarks = remarksOn(
      runsOf(runIds).map(({ id, name }) => ({ name, summary: store.entry(id).result.summary })),
    );
    const delivery = await send();
    return delivery.kind === 'cancelled'
      ? delivery
      : { ...delivery, remarks: { ...remarks, warned: [...remarks.warned, ...own] } };
  };
  return {
    exportRun: ({ runId, part, time }) => {
      const [run, entry] = [find(store.project.runs, runId), store.entry(runId)];
      return remarking([runId], () =>
        part === 'folder'
          ? deliverFolder(dialogs, run.name, entry.files)
          : deliver(
              dialogs,
              `${run.name} ${part}`,
              RUN_PARTS[part],
              runFile(run.case, entry.result, part, time),
            ),
      );
    },
    exportCase: ({ caseId }) => {
      const { draft, fileId = '' } = find(store.project.cases, caseId);
      const array = valueAt(draft, ['initial', 'path']) === undefined ? undefined : store.blobs.get(fileId);
      if (!array) return deliver(dialogs, caseName(draft), 'json', encodeText(formatJson(draft)));
      const text = encodeText(formatJson(withValue(draft, ['initial', 'path'], INITIAL_COPY)));
      return deliverFolder(
        dialogs,
        caseName(draft),
        new Map([
          ['case.json', text],
          [INITIAL_COPY, array],
        ]),
      );
    },
    exportTable: ({ name, table, format, runIds }) =>
      remarking(runIds, () => deliver(dialogs, name, format, tableFile(table, format, casesOf(runIds)))),
    async printFigure({ name, description, format, cell }): Promise<Delivery> {
      const data = dataOfStore(store, async (caseId, wavenumbers) => spectrumOf({ caseId, wavenumbers }));
      const { bytes, warnings } = await describedFile(description, data, format, cell);
      const runIds = runsOfFigure(description, data.project).map(({ id }) => id);
      return remarking(runIds, () => deliver(dialogs, name, format, bytes), warnings);
    },
    exportFigure: ({ name, figure, format, page, runIds }) =>
      remarking(runIds, async () =>
        deliver(
          dialogs,
          name,
          format,
          await figureFile(sheetOf(figure), format, sansPage(page), casesOf(runIds)),
        ),
      ),
    proofFigure: ({ figure, page }) =>
      figureFile(
        sheetOf(figure),
        'png',
        { ...sansPage(page), dpi: (25.4 * PROOF_PIXELS) / pageOf(page).width },
        [],
      ),
  };
}
