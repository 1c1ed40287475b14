import { forkSolver } from '../../src-main/solver/fork';
import { isActiveState } from '../../src-main/workbench/states';
import { Workbench } from '../../src-main/workbench/workbench';

/** A workbench with the real solver process. `answers` says what the user does in each dialog. */
export function openWorkbench(profile) {
  const answers = { savePath: undefined, unsaved: 'discard', asked: 0 };
  const dialogs = {
    chooseSavePath: async () => answers.savePath,
    chooseProject: async () => undefined,
    askAboutUnsaved: async () => (answers.asked++, answers.unsaved),
  };
  const workbench = new Workbench({ spawnSolver: forkSolver, profile, dialogs });
  const ask = async (name, request = {}) => {
    const reply = await workbench.call(name, request);
    if (reply.problems)
      throw new Error(reply.problems.map(({ key, message }) => `${key}: ${message}`).join('\n'));
    return reply.value;
  };
  const until = async (condition) => {
    while (!condition(workbench.state)) await new Promise((resolve) => setTimeout(resolve, 10));
  };
  const idle = () =>
    until(({ statuses }) => !Object.values(statuses).some(({ state }) => isActiveState(state)));
  const startRun = async (draft, options = { threads: 1 }) =>
    ask('startRun', { caseId: await ask('addCase', { draft }), options });
  const saveAs = (path) => ((answers.savePath = path), ask('saveProject', { elsewhere: true }));
  return { workbench, answers, ask, until, idle, startRun, saveAs };
}
