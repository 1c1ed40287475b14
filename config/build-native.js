/** Compiles the native engine where there is a compiler. Without one the build goes on, and wasm runs. */
import { execFile, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { importTypeScript } from './bundle.js';
import { ROOT } from './freshness.js';

const SOURCES = join(ROOT, 'src-main/native');

const SETS = [
  { name: 'portable', bytes: 16, flags: [] },
  ...(process.arch === 'x64'
    ? [
        { name: 'avx2', bytes: 32, flags: ['-mavx2', '-mfma'] },
        { name: 'avx512', bytes: 64, flags: ['-mavx512f', '-mfma'] },
      ]
    : []),
].flatMap((set) =>
  ['double', 'single'].map((precision) => ({ ...set, precision, file: `${set.name}-${precision}` })),
);

const FLAGS = [
  '-O2',
  '-fwrapv',
  '-fno-math-errno',
  '-ffp-contract=fast',
  '-fvisibility=hidden',
  ...(process.platform === 'win32' ? [] : ['-fPIC']),
];
const LINK_FLAGS = ['-shared', ...(process.platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : [])];

/** The kernels use vector extensions that Microsoft's compiler lacks. */
function findCompiler() {
  const candidates = process.env.CC
    ? [process.env.CC]
    : process.platform === 'win32'
      ? ['clang']
      : ['cc', 'gcc', 'clang'];
  return candidates.find((name) => spawnSync(name, ['--version']).status === 0);
}

async function compile(compiler, folder, texts) {
  const run = (...operands) => promisify(execFile)(compiler, operands, { cwd: folder });
  const includes = [SOURCES, join(ROOT, 'node_modules/node-api-headers/include')].map((path) => `-I${path}`);
  mkdirSync(folder, { recursive: true });
  await Promise.all(
    SETS.map(({ file, flags }, index) => {
      writeFileSync(join(folder, `${file}.c`), texts[index]);
      return run(...FLAGS, ...flags, ...includes, '-c', `${file}.c`, '-o', `${file}.o`);
    }),
  );
  await run(
    ...FLAGS,
    ...LINK_FLAGS,
    ...includes,
    join(SOURCES, 'addon.c'),
    ...SETS.map(({ file }) => `${file}.o`),
    '-o',
    'linked',
  );
  renameSync(join(folder, 'linked'), join(folder, 'addon.node'));
}

export async function buildNative(destination) {
  const target = join(destination, `native-${process.platform}-${process.arch}.node`);
  rmSync(target, { force: true });
  try {
    const compiler = findCompiler();
    if (!compiler) throw new Error('no C compiler was found');
    const { emitC } = await importTypeScript('src-core/runtime/engines/generator/emit-c.ts');
    const texts = SETS.map(({ name, bytes, precision }) => emitC(bytes, name, precision));
    const inputs = [
      compiler,
      ...FLAGS,
      ...texts,
      ...['addon.c', 'kernels.h', 'vectors.h'].map((name) => readFileSync(join(SOURCES, name))),
    ];
    const folder = join(
      ROOT,
      'node_modules/.cache/boltzmann',
      createHash('sha1').update(inputs.join()).digest('hex'),
    );
    if (!existsSync(join(folder, 'addon.node'))) await compile(compiler, folder, texts);
    copyFileSync(join(folder, 'addon.node'), target);
  } catch (error) {
    // A release must not go out without it.
    if (process.env.BOLTZMANN_REQUIRE_NATIVE) throw error;
    console.error(
      `The native engine was not built (${error.message.split('\n').find((line) => /error|found/.test(line)) ?? 'the compiler failed'}). The slower wasm engine will run.`,
    );
  }
}
