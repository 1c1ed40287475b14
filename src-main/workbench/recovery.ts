/** Unsaved work is mirrored into the profile as an unpacked project, so that it outlasts a crash. */
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { formatJson } from '../../src-core/base/json';
import { encodeText } from '../../src-core/base/text';
import type { ProjectData } from '../../src-core/project/model';
import { newId } from '../../src-core/project/names';
import { MANIFEST, readProjectFiles, writeProjectFiles } from '../../src-core/project/project-files';
import { CHECKPOINT } from '../../src-core/results/checkpoint';
import type { Files } from '../../src-core/results/result-files';
import { writeInBackground } from '../files/disk';
import { describeWriteError } from '../files/errors';
import { isAlive } from '../files/lock';
import type { Recoverable } from './states';

const LABEL = 'session.json';
const labelSchema = z.object({
  name: z.string(),
  home: z.object({ path: z.string(), stamp: z.string() }).optional(),
});

export type Label = z.output<typeof labelSchema>;

export interface Unsaved {
  label: Label;
  data: ProjectData;
}

const LEAST_PAUSE_MILLISECONDS = 300;

/** Putting the files together may take this share of the time. */
const DUTY = 0.05;

/** What refers to other files is written after them. */
const rankOf = (name: string): number =>
  [CHECKPOINT, 'summary.json', MANIFEST].findIndex((last) => name.endsWith(last));

function filesBelow(root: string, folder = ''): [string, Uint8Array][] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry): [string, Uint8Array][] =>
    entry.isDirectory()
      ? filesBelow(root, `${folder}${entry.name}/`)
      : [[folder + entry.name, readFileSync(join(root, folder, entry.name))]],
  );
}

export class Recovery {
  /** What sessions that are no longer running have left behind. */
  offers: Recoverable[];
  private readonly root: string;
  private readonly folder: string;
  private written: Files = new Map();
  private timer?: NodeJS.Timeout;
  private pause = LEAST_PAUSE_MILLISECONDS;
  private working: Promise<void> = Promise.resolve();
  private failing = false;

  constructor(
    profile: string,
    private readonly unsaved: () => Unsaved | undefined,
    private readonly complain: (error: unknown) => void,
  ) {
    this.root = join(profile, 'recovery');
    this.folder = join(this.root, `${process.pid}-${newId()}`);
    const ended = (id: string): boolean => parseInt(id) === process.pid || !isAlive(parseInt(id));
    this.offers = (existsSync(this.root) ? readdirSync(this.root) : [])
      .filter(ended)
      .flatMap((id) => this.offerOf(id) ?? []);
  }

  private labelOf(id: string): Label {
    return labelSchema.parse(JSON.parse(readFileSync(join(this.root, id, LABEL), 'utf8')));
  }

  private offerOf(id: string): Recoverable | undefined {
    try {
      return { id, name: this.labelOf(id).name, time: statSync(join(this.root, id, MANIFEST)).mtimeMs };
    } catch {
      // Killed before its first mirror was whole.
      return undefined;
    }
  }

  private offered(id: string): string {
    if (!this.offers.some((offer) => offer.id === id)) throw new Error('That work is no longer on offer.');
    return join(this.root, id);
  }

  read(id: string): Unsaved {
    return { data: readProjectFiles(new Map(filesBelow(this.offered(id)))), label: this.labelOf(id) };
  }

  discard(id: string): void {
    rmSync(this.offered(id), { recursive: true, force: true });
    this.offers = this.offers.filter((offer) => offer.id !== id);
  }

  /** Brings the mirror up to date shortly. */
  touch(): void {
    this.timer ??= setTimeout(() => void this.flush(), this.pause).unref();
  }

  /** Gives false if the mirror could not be written. */
  async flush(): Promise<boolean> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const fail = (error: unknown): void => {
      if (!this.failing)
        this.complain(
          `Unsaved work is not protected against a crash. ${describeWriteError(this.root, error)}`,
        );
      this.failing = true;
    };
    await (this.working = this.working
      .then(() => this.mirror())
      .then(() => void (this.failing = false), fail));
    return !this.failing;
  }

  private async mirror(): Promise<void> {
    const start = performance.now();
    const unsaved = this.unsaved();
    const files: Files = unsaved
      ? writeProjectFiles(unsaved.data).set(LABEL, encodeText(formatJson(unsaved.label)))
      : new Map();
    this.pause = Math.max(LEAST_PAUSE_MILLISECONDS, (performance.now() - start) / DUTY);
    if (!unsaved) return this.forget();
    for (const [name, bytes] of [...files].sort(([left], [right]) => rankOf(left) - rankOf(right))) {
      if (this.written.get(name) === bytes) continue;
      const path = join(this.folder, name);
      await mkdir(dirname(path), { recursive: true });
      await writeInBackground(path, bytes);
      this.written.set(name, bytes);
    }
    for (const name of this.written.keys()) {
      if (files.has(name)) continue;
      await rm(join(this.folder, name), { force: true });
      this.written.delete(name);
    }
  }

  private forget(): void {
    // The manifest goes first, so that half a mirror is never offered.
    rmSync(join(this.folder, MANIFEST), { force: true });
    rmSync(this.folder, { recursive: true, force: true });
    this.written = new Map();
  }
}
