import { fork } from 'node:child_process';
import type { SolverSpawner } from '../../src-core/project/service/protocol';
import { builtFile } from '../installation';

export const forkSolver: SolverSpawner = (onReport, onExit) => {
  const child = fork(builtFile('solver.cjs'), [String(process.pid)], {
    serialization: 'advanced',
    execArgv: [],
  });
  child.on('message', onReport).on('exit', onExit).on('error', onExit);
  return { send: (request) => void child.send(request), kill: () => void child.kill('SIGKILL') };
};
