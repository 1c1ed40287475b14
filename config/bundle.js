import { build } from 'esbuild';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './freshness.js';

/** Bundles a TypeScript module of the project and imports it. */
export async function importTypeScript(path) {
  const folder = join(ROOT, 'node_modules/.cache/boltzmann');
  mkdirSync(folder, { recursive: true });
  const outfile = join(folder, `${path.replace(/\W/g, '-')}.mjs`);
  await build({
    entryPoints: [join(ROOT, path)],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    packages: 'external',
    // Node cannot import it by names, so it is bundled.
    alias: { gifenc: join(ROOT, 'node_modules/gifenc/src/index.js') },
    define: { BUILD_FOLDER: JSON.stringify(join(ROOT, 'dist')) },
  });
  return import(pathToFileURL(outfile).href);
}
