import type { CommandName } from '../../src-main/workbench/commands';
import { isActiveState } from '../../src-main/workbench/states';
import { perform, plottable } from '../state/commands';
import { workbench } from '../state/workbench.svelte';

/** The context menu of the selected items. */
export function itemMenu(ids: string[]): [string, () => void][] {
  const isAlone = ids.length === 1;
  const isRun = isAlone && workbench.run !== undefined;
  const isCase = isAlone && !isRun && workbench.case !== undefined;
  const entries: [string, CommandName, boolean][] = [
    ['Run', 'run', isCase],
    ['Stop', 'stop', isRun && isActiveState(workbench.statuses[ids[0]]?.state)],
    ['Make a figure', 'newFigure', plottable(ids).length > 0],
    ['Rename', 'rename', isAlone],
    ['Duplicate', 'duplicate', isAlone],
    ['Export series as CSV…', 'exportSeries', isRun && workbench.statuses[ids[0]]?.rows > 0],
    ['Copy as command', 'copyCommand', isCase || isRun],
    ['Delete', 'remove', true],
  ];
  return entries.filter(([, , applies]) => applies).map(([text, command]) => [text, () => perform(command)]);
}
