import crc32 from 'crc-32';
import { zipSync } from 'fflate';
import { buffer as collect } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { fromBuffer, type Entry, type Options, type ZipFile } from 'yauzl';
import { InputError, messageOf, within } from '../../src-core/base/errors';
import { LIMITS } from '../../src-core/base/limits';
import { formatBytes } from '../../src-core/base/number-format';
import type { ProjectData } from '../../src-core/project/model';
import { readProjectFiles, writeProjectFiles } from '../../src-core/project/project-files';
import type { Files } from '../../src-core/results/result-files';

function checkSize(entries: number, bytes: number): void {
  if (entries <= LIMITS.archiveEntries && bytes <= LIMITS.projectBytes) return;
  const limits = `${formatBytes(LIMITS.projectBytes)} and ${LIMITS.archiveEntries} files`;
  throw new InputError(
    '',
    `It holds ${formatBytes(bytes)} in ${entries} files, past the limits of ${limits}. Split it into several projects.`,
  );
}

export function writeArchive(files: Files): Uint8Array {
  checkSize(
    files.size,
    [...files.values()].reduce((total, bytes) => total + bytes.length + 200, 0),
  );
  // Arrays hardly compress, and large tables would hold up a save.
  const levelOf = (name: string, bytes: Uint8Array): 0 | 1 =>
    name.endsWith('.npy') || bytes.length > 5e5 ? 0 : 1;
  return zipSync(
    Object.fromEntries([...files].map(([name, bytes]) => [name, [bytes, { level: levelOf(name, bytes) }]])),
  );
}

function listEntries(zip: ZipFile): Promise<Entry[]> {
  const entries: Entry[] = [];
  return new Promise((resolve, reject) => {
    zip.on('error', reject).on('end', () => resolve(entries));
    zip.on('entry', (entry: Entry) => {
      entries.push(entry);
      zip.readEntry();
    });
    zip.readEntry();
  });
}

/** Unpacks into memory only, so that no name in an archive ever reaches the disk. */
async function readArchive(bytes: Uint8Array): Promise<Files> {
  const zip = await promisify<Buffer, Options, ZipFile>(fromBuffer)(
    Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
    { lazyEntries: true },
  );
  checkSize(zip.entryCount, bytes.length);
  const entries = await listEntries(zip);
  checkSize(
    entries.length,
    entries.reduce((total, entry) => total + entry.uncompressedSize, 0),
  );
  const files: Files = new Map();
  for (const entry of entries) {
    const content = await collect(
      await promisify<Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip))(entry),
    );
    if (crc32.buf(content) >>> 0 !== entry.crc32) throw new Error(`${entry.fileName} fails its checksum`);
    files.set(entry.fileName, content);
  }
  return files;
}

export const packProject = (data: ProjectData): Uint8Array => writeArchive(writeProjectFiles(data));

export async function unpackProject(name: string, bytes: Uint8Array): Promise<ProjectData> {
  const files = await readArchive(bytes).catch((error: unknown) => {
    if (error instanceof InputError) throw new InputError(name, error.message);
    const cause = messageOf(error).split('. ')[0].replace(/\.$/, '');
    throw new InputError(
      name,
      `is damaged, or is not a project (${cause}). It was left as it is; open a backup, or copy it again.`,
    );
  });
  return within(name, () => readProjectFiles(files));
}
