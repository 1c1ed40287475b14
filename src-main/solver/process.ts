/** The entry point of the background process: a utility process under Electron, a forked one under Node. */
import type { SolverReport, SolverRequest } from '../../src-core/service/protocol';
import { SolverService } from '../../src-core/service/solver-service';
import { solve, warmUp } from './solve';
import { thisMachine } from '../machine';
import { Worker } from 'node:worker_threads';
import { builtFile } from '../installation';

interface ParentPort {
  postMessage(report: SolverReport): void;
  on(event: 'message', listener: (event: { data: SolverRequest }) => void): void;
}

const { parentPort } = process as { parentPort?: ParentPort };

const report = (message: SolverReport): void =>
  void (parentPort ? parentPort.postMessage(message) : process.send?.(message));
const service = new SolverService(solve, report, () => new Promise(setImmediate));

if (parentPort) {
  parentPort.on('message', ({ data }) => service.handle(data));
} else {
  process.on('message', (request: SolverRequest) => service.handle(request));
  process.on('disconnect', () => process.exit());
  // Ctrl-C reaches the whole process group, and the server decides what follows.
  process.on('SIGINT', () => undefined);
}

warmUp(Math.min(4, thisMachine().cores));

new Worker(builtFile('watchdog.cjs'), { workerData: Number(process.argv.at(-1)) }).unref();
