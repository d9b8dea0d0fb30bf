/*
 * Files are polled instead of watched with `fs.watch`. Only the content at a path is compared, so
 * there is no special case for a file replaced by a rename, a swapped symlink, a folder that
 * appears later or a network mount.
 */
import { builtin } from '../data/host';
import { MAX_INPUT_BYTES } from '../data/limits';
import { FOLDER, readContent, type Snapshot } from './content';
import type { Content } from './decode';
import { hasDataLink } from './generation';

interface TrackedFile {
  /** The content that was last loaded, or that last triggered a reload. */
  known: Content | undefined;
  /** The content that the last poll found. */
  latest: Content | undefined;
  /** The time at which `latest` was first seen. */
  since: number;
  /** The file's identity, size and times at the last poll. Absent if they could hide a change. */
  stamp?: string;
  /** Whether the file seems to be completely written. */
  isStable?: boolean;
}

/**
 * File times are coarse, so a file that changed this recently can change again with the same stamp.
 */
const RECENT_CHANGE_MS = 2000;
/**
 * How long a file must stay empty or missing before that counts as a change. A writer may truncate
 * a file long before it writes the new content.
 */
const EMPTY_MS = 2000;

/** Detects files that have changed and then stopped changing. */
export class Poller {
  #tracked = new Map<string, TrackedFile>();
  #loaded: Snapshot | undefined;

  /** Checks the files of the running configuration, and returns whether a reload is needed. */
  poll(loaded: Snapshot): boolean {
    const tracked = new Map<string, TrackedFile>();
    for (const [path, content] of loaded) {
      const file = this.#tracked.get(path) ?? { known: content, latest: content, since: 0 };
      tracked.set(path, file);
      // After any successful reload, even one that `watch` did not start, compare with what it
      // read.
      if (loaded !== this.#loaded) file.known = content;
      pollFile(path, file);
    }
    waitTogether(tracked);
    let changed = false;
    for (const file of tracked.values()) {
      if (!file.isStable || file.known?.text === file.latest?.text) continue;
      file.known = file.latest;
      changed = true;
    }
    this.#tracked = tracked;
    this.#loaded = loaded;
    return changed;
  }

  /**
   * The contents that a reload must use: the last stable content of each file. A file that stays
   * missing or unreadable is left out, so that the reload tries to read it and reports the error.
   */
  snapshot(): Snapshot {
    const pinned = [...this.#tracked].filter(([, { known, isStable }]) => known ?? !isStable);
    return new Map(pinned.map(([path, { known }]) => [path, known]));
  }
}

/**
 * The files of a secrets folder or a Kubernetes volume change together, like a user and its password,
 * so none is stable while another is still changing. Any other file is on its own, so that a busy file
 * holds up no other.
 */
function waitTogether(tracked: ReadonlyMap<string, TrackedFile>): void {
  const folderOf = (path: string): string => builtin('node:path')!.dirname(path);
  const changing = new Set<string>();
  for (const [path, { isStable, known, latest }] of tracked)
    if (!isStable && known?.text !== latest?.text) changing.add(folderOf(path));
  for (const folder of changing)
    if (!tracked.has(folder + FOLDER) && !hasDataLink(folder)) changing.delete(folder);
  if (changing.size === 0) return;
  for (const [path, file] of tracked) if (changing.has(folderOf(path))) file.isStable = false;
}

function pollFile(path: string, file: TrackedFile): void {
  const before = file.latest?.text;
  try {
    const stats = builtin('node:fs')!.statSync(path);
    const stamp = [stats.dev, stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
    // Do not read a pipe or a device, because reading consumes its data.
    if ((stats.isFile() || path.endsWith(FOLDER)) && stamp !== file.stamp) {
      file.stamp = Math.abs(Date.now() - stats.ctimeMs) < RECENT_CHANGE_MS ? undefined : stamp;
      file.latest = readContent(path, MAX_INPUT_BYTES);
    }
  } catch {
    // The file is missing or unreadable. The reload will report the exact error.
    file.latest = file.stamp = undefined;
  }
  const isUnchanged = before === file.latest?.text;
  if (!isUnchanged) file.since = Date.now();
  // A half-written file can look complete, so the content must be the same in two polls in a row.
  const hasText = /\S/.test(file.latest?.text ?? '');
  const unchangedMs = Math.abs(Date.now() - file.since);
  file.isStable = isUnchanged && (hasText || unchangedMs >= EMPTY_MS);
}
