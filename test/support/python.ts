import { spawnSync } from 'node:child_process';

const works = (program) => spawnSync(program, ['-c', 'import numpy']).status === 0;
const PYTHON = ['/usr/bin/python3', 'python3', 'python'].find(works);

/** In CI the tests that need NumPy run, and fail, without it. */
export const withoutPython = !PYTHON && !process.env.CI;
if (withoutPython)
  console.warn('Tests that need NumPy are skipped: apt-get install python3-numpy python3-meshio');

/** Runs a script with `np` and `arguments`, and gives the JSON that it prints. */
export function python(script, ...operands) {
  const program = `import json, sys, numpy as np\narguments = sys.argv[1:]\n${script}`;
  const { status, stdout, stderr } = spawnSync(PYTHON ?? 'python3', ['-c', program, ...operands], {
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  if (status !== 0) throw new Error(stderr);
  return stdout.trim() ? JSON.parse(stdout) : undefined;
}
