import { dialog, utilityProcess, type BrowserWindow } from 'electron';
import { extname } from 'node:path';
import { existsSync } from 'node:fs';
import type { SolverSpawner } from '../../src-core/project/service/protocol';
import { builtFile } from '../installation';
import type { Dialogs } from '../workbench/delivery';

export const spawnUtilitySolver: SolverSpawner = (onReport, onExit) => {
  const child = utilityProcess.fork(builtFile('solver.cjs'), [String(process.pid)], {
    serviceName: 'Boltzmann solver',
  });
  child.on('message', onReport).on('exit', onExit);
  return { send: (request) => child.postMessage(request), kill: () => void child.kill() };
};

export function nativeDialogs(window: BrowserWindow): Dialogs {
  return {
    async chooseSavePath(suggestedName): Promise<string | undefined> {
      const extension = extname(suggestedName).slice(1);
      const filters = extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [];
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: suggestedName,
        filters,
      });
      if (canceled || !filePath) return undefined;
      // Some Linux dialogs do not add the ending.
      const completed = `${filePath}.${extension}`;
      return extension && !extname(filePath) && !existsSync(completed) ? completed : filePath;
    },
    async chooseProject(): Promise<string | undefined> {
      const filters = [{ name: 'Boltzmann Workbench project', extensions: ['boltz'] }];
      return (await dialog.showOpenDialog(window, { filters, properties: ['openFile'] })).filePaths[0];
    },
    async askAboutUnsaved(name): ReturnType<Dialogs['askAboutUnsaved']> {
      const { response } = await dialog.showMessageBox(window, {
        type: 'question',
        message: `Save the changes to "${name}"?`,
        detail: 'Runs that are still under way will be stopped.',
        buttons: ['Save', "Don't Save", 'Cancel'],
        cancelId: 2,
      });
      return (['save', 'discard', 'cancel'] as const)[response];
    },
  };
}
