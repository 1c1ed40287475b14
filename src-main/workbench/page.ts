import { readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { builtFile } from '../installation';

/** The page runs only its own scripts and styles, and talks only to where it came from. */
export const PAGE_HEADERS: Record<string, string> = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; font-src 'self'; connect-src 'self'; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cache-control': 'no-store',
};

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ttf': 'font/ttf',
};

/** A file of the built page. It is looked up in a listing, so no address can lead outside. */
export function pageFile(
  pathname: string,
): { bytes: Uint8Array<ArrayBuffer>; headers: Record<string, string> } | undefined {
  const known = ['', 'assets/'].flatMap((folder) =>
    readdirSync(builtFile('window', folder)).map((name) => `/${folder}${name}`),
  );
  const path = pathname === '/' ? '/index.html' : pathname;
  const type = TYPES[extname(path)];
  if (!type || !known.includes(path)) return undefined;
  const headers: Record<string, string> = { ...PAGE_HEADERS, 'content-type': type };
  // The hidden GPU page also compiles the WebAssembly kernels.
  if (path === '/gpu.html')
    headers['content-security-policy'] = headers['content-security-policy'].replace(
      "script-src 'self'",
      "$& 'wasm-unsafe-eval'",
    );
  return { bytes: readFileSync(builtFile('window', path)), headers };
}
