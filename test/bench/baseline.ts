import { spawn, spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline';
import { range, sum } from '../../src-core/base/arrays';
import { problemOf } from '../../src-core/case/assembly';
import { directionsOf } from '../../src-core/physics/collisions/operators/directions';
import { Arena, createArenaMemory } from '../../src-core/runtime/threads/arena';
import { SOLO } from '../../src-core/runtime/threads/team';
import { builtFile } from '../../src-main/installation';
import { createEngine } from '../../src-main/solver/engines';

const PROGRAM = builtFile('../node_modules/.cache/boltzmann/baseline');

function compile() {
  const source = builtFile('../test/bench/baseline.c');
  const { status } = spawnSync('cc', ['-O3', '-march=native', source, '-o', PROGRAM, '-lfftw3', '-lm']);
  if (status !== 0)
    throw new Error('The baseline needs a C compiler and FFTW: apt-get install gcc libfftw3-dev');
}

function initialAndNorm(plan) {
  const { velocities: grid, initial, collisions } = problemOf(plan.case);
  const arena = new Arena(createArenaMemory(plan.cost.arenaBytes));
  const [f, rate] = [arena.shared(grid.count), arena.shared(grid.count)];
  initial.fill(grid, f, { index: 0, position: [0] });
  // A Maxwellian has next to no Q to compare.
  f.forEach((value, point) => (f[point] = value * (1 + Math.sin(point) / 2)));
  const context = { grid, arena, engine: createEngine({ engine: 'wasm' }, arena), share: SOLO, batchSize: 1 };
  collisions.createOperator(context)([f], [rate]);
  return { f, norm: sum(rate.map(Math.abs)) * plan.case.gas.knudsen };
}

/** Starts the FFTW baseline on a plan's grid, directions and datum, and checks that it computes the same Q. */
export function startBaseline(plan) {
  compile();
  const { velocity, method } = plan.case;
  const angleOf = (index) => (index * Math.PI) / method.angles;
  const directions =
    velocity.dimensions === 2
      ? range(method.angles).map((index) => [
          Math.cos(angleOf(index)),
          Math.sin(angleOf(index)),
          0,
          angleOf(1),
        ])
      : directionsOf(method, plan.case.gas, 3).map(({ direction, weight }) => [...direction, weight]);
  const { f, norm } = initialAndNorm(plan);
  const child = spawn(PROGRAM, { stdio: ['pipe', 'pipe', 'inherit'] });
  const header = [velocity.dimensions, velocity.points, velocity.halfWidth, directions.length];
  child.stdin.write(`${[...header, ...directions.flat(), ...f].join('\n')}\n`);
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    async measure() {
      child.stdin.write('0.6\n');
      const [evaluation, transform, theirs] = (await lines.next()).value.split(' ').map(Number);
      if (Math.abs(theirs / norm - 1) > 1e-6)
        throw new Error(`The baseline's |Q| is ${theirs}, and ours ${norm}.`);
      return { evaluation, transform };
    },
    close: () => child.stdin.end(),
  };
}
