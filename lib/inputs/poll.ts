/*
 * Polling, not `fs.watch`: a path's content is all that counts, so a rename-over, a swapped symlink,
 * a folder that appears later and a network mount need no case of their own.
 */
import { builtin } from '../data/host';
import { MAX_INPUT_BYTES } from '../data/limits';
import type { Content } from './decode';
import { FOLDER, readContent, type Snapshot } from './files';

interface Tracked {
  /** What has been acted on. */
  known: Content | undefined;
  /** What the last look found, and when that was first seen. */
  latest: Content | undefined;
  since: number;
  /** The file's stamp at that look, if it can be trusted. */
  stamp?: string;
  atRest?: boolean;
}

/** File times are coarse: a file this young can change again and keep its stamp. */
const YOUNG_MS = 2000;
/** A file that is empty or missing may be about to be written, for far longer than between looks. */
const EMPTY_MS = 2000;

/** Tells when files have changed and come to rest. Each is judged on its own. */
export class Poller {
  #tracked = new Map<string, Tracked>();
  #loaded: Snapshot | undefined;

  /** Looks at the files of the running configuration, and tells whether one calls for a reload. */
  poll(loaded: Snapshot): boolean {
    const tracked = new Map<string, Tracked>();
    let changed = false;
    for (const [path, content] of loaded) {
      const file = this.#tracked.get(path) ?? { known: content, latest: content, since: 0 };
      tracked.set(path, file);
      // Any reload that takes effect, ours or not, sets what the files are compared with.
      if (loaded !== this.#loaded) file.known = content;
      look(path, file);
      if (!file.atRest || file.known?.text === file.latest?.text) continue;
      file.known = file.latest;
      changed = true;
    }
    this.#tracked = tracked;
    this.#loaded = loaded;
    return changed;
  }

  /** What a reload has to read: each file as it last was at rest. One that is gone is left to it. */
  snapshot(): Snapshot {
    const held = [...this.#tracked].filter(([, { known, atRest }]) => known ?? !atRest);
    return new Map(held.map(([path, { known }]) => [path, known]));
  }
}

function look(path: string, file: Tracked): void {
  const before = file.latest?.text;
  try {
    const stats = builtin('node:fs')!.statSync(path);
    const stamp = [stats.dev, stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
    // Reading a pipe or a device would use it up.
    if ((stats.isFile() || path.endsWith(FOLDER)) && stamp !== file.stamp) {
      file.stamp = Math.abs(Date.now() - stats.ctimeMs) < YOUNG_MS ? undefined : stamp;
      file.latest = readContent(path, MAX_INPUT_BYTES);
    }
  } catch {
    // Gone or unreadable: the reload will say which.
    file.latest = file.stamp = undefined;
  }
  const same = before === file.latest?.text;
  if (!same) file.since = Date.now();
  // A file that is being written can pass for a complete one, so it takes two equal looks.
  file.atRest =
    same && (/\S/.test(file.latest?.text ?? '') || Math.abs(Date.now() - file.since) >= EMPTY_MS);
}
