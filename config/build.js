/** Builds everything into dist/: the generated kernels, the Node bundles and the window. */
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { build as bundle } from 'esbuild';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build as bundlePage } from 'vite';
import { importTypeScript } from './bundle.js';
import { buildStamp, installStamp, ROOT } from './freshness.js';
import { buildNative } from './build-native.js';
import { buildTypes } from './build-types.js';

const DIST = join(ROOT, 'dist');

async function buildKernels() {
  const { emitWasm } = await importTypeScript('src-core/runtime/engines/generator/emit-wasm.ts');
  writeFileSync(join(DIST, 'kernels.wasm'), emitWasm());
}

function copyAssets() {
  copyFileSync(join(ROOT, 'assets/icon.png'), join(DIST, 'icon.png'));
  const [sans, serif] = ['dejavu-fonts-ttf', '@expo-google-fonts/stix-two-text'];
  const fonts = {
    'DejaVuSans.ttf': `${sans}/ttf/DejaVuSans.ttf`,
    'DejaVuSans-Oblique.ttf': `${sans}/ttf/DejaVuSans-Oblique.ttf`,
    'DejaVuSans-LICENSE.txt': `${sans}/LICENSE`,
    'STIXTwoText.ttf': `${serif}/400Regular/STIXTwoText_400Regular.ttf`,
    'STIXTwoText-Italic.ttf': `${serif}/400Regular_Italic/STIXTwoText_400Regular_Italic.ttf`,
    'STIXTwoText-LICENSE.txt': `${serif}/LICENSE_FONT`,
  };
  for (const [name, source] of Object.entries(fonts))
    copyFileSync(join(ROOT, 'node_modules', source), join(DIST, name));
}

/** MathJax would bring its own default font beside the one that we use. */
const MATH_FONT = { '#default-font/svg/default.js': '@mathjax/mathjax-stix2-font/js/svg/default.js' };

/** CommonJS for Node 18, which is what the oldest Electron that we test on can load. */
function buildNodeBundles() {
  const common = {
    absWorkingDir: ROOT,
    outdir: DIST,
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    target: 'node18',
    minifyWhitespace: true,
    minifySyntax: true,
    // Node prints the whole line at which an uncaught error was thrown.
    lineLimit: 120,
    external: ['electron', '@napi-rs/canvas', 'open'],
    alias: MATH_FONT,
    define: { BUILD_FOLDER: '__dirname' },
    logLevel: 'warning',
  };
  return bundle({
    ...common,
    entryPoints: {
      cli: 'src-main/cli/main.ts',
      recording: 'src-main/cli/recording-thread.ts',
      library: 'src-main/library/index.ts',
      leader: 'src-main/library/leader.ts',
      thread: 'src-main/solver/thread.ts',
      watchdog: 'src-main/solver/watchdog.ts',
      solver: 'src-main/solver/process.ts',
      desktop: 'src-main/desktop/main.ts',
      'gpu-preload': 'src-main/desktop/gpu-preload.ts',
      preload: 'src-main/desktop/preload.ts',
    },
  });
}

function buildWindow() {
  return bundlePage({
    configFile: false,
    root: join(ROOT, 'src-renderer'),
    base: './',
    logLevel: 'warn',
    resolve: { alias: MATH_FONT },
    plugins: [svelte({ configFile: false })],
    build: {
      outDir: join(DIST, 'window'),
      emptyOutDir: true,
      rollupOptions: {
        input: ['index.html', 'gpu.html'].map((name) => join(ROOT, 'src-renderer', name)),
        checks: { bundlerTimings: false },
      },
      target: 'chrome114',
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 4000,
      modulePreload: false,
      reportCompressedSize: false,
    },
  });
}

console.error('Building…');
mkdirSync(DIST, { recursive: true });
copyAssets();
await Promise.all([buildNative(DIST), buildKernels(), buildNodeBundles(), buildTypes(DIST), buildWindow()]);
buildStamp.renew();
// npm runs this script at the end of an install.
if (process.env.npm_lifecycle_event === 'prepare') installStamp.renew();
