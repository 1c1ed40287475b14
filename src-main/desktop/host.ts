import { dialog, utilityProcess, type BrowserWindow } from 'electron';
import { extname } from 'node:path';
import { builtFile } from '../installation';
import type { SolverSpawner } from '../solver/protocol';
import type { Dialogs } from '../workbench/delivery';

export const spawnUtilitySolver: SolverSpawner = (onReport, onExit) => {
  const child = utilityProcess.fork(builtFile('solver.cjs'), [], { serviceName: 'Boltzmann solver' });
  child.on('message', onReport).on('exit', onExit);
  return { send: (request) => child.postMessage(request), kill: () => void child.kill() };
};

export function nativeDialogs(window: BrowserWindow): Dialogs {
  return {
    async chooseSavePath(suggestedName): Promise<string | undefined> {
      const extension = extname(suggestedName).slice(1);
      const filters = [{ name: extension.toUpperCase(), extensions: [extension] }];
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: suggestedName,
        filters,
      });
      return canceled ? undefined : filePath;
    },
  };
}
