/*
 * Polling, not `fs.watch`: a path's content is all that counts, so a rename-over, a swapped symlink,
 * a folder that appears later and a network mount need no case of their own.
 */
import { builtin } from '../data/host';
import { MAX_INPUT_BYTES } from '../data/limits';
import { readContent } from './files';

type Content = string | undefined;

interface Tracked {
  /** What has been acted on. */
  known: Content;
  /** What the last look found, and the file's stamp if that can be trusted. */
  latest: Content;
  stamp?: string;
}

const INTERVAL_MS = 100;
/** File times are coarse: a file this young can change again and keep its stamp. */
const YOUNG_MS = 2000;

/** Calls `onChange` when any of `files()` has changed and come to rest. Gives the way to stop. */
export function pollFiles(
  files: () => ReadonlyMap<string, Content>,
  onChange: () => void,
): () => void {
  let tracked = new Map<string, Tracked>();

  function poll(): void {
    const wanted = [...files()];
    tracked = new Map(
      wanted.map(([path, known]) => [path, tracked.get(path) ?? { known, latest: known }]),
    );
    // A file that is being written can pass for a complete one, so wait for two equal looks.
    if ([...tracked].filter(([path, file]) => look(path, file)).length > 0) return;
    const changed = [...tracked.values()].filter((file) => file.known !== file.latest);
    for (const file of changed) file.known = file.latest;
    if (changed.length > 0) onChange();
  }

  const timer = setInterval(poll, INTERVAL_MS);
  timer.unref?.();
  return () => clearInterval(timer);
}

/** Brings `file` up to date, and tells whether it differs from the last look. */
function look(path: string, file: Tracked): boolean {
  const before = file.latest;
  try {
    const stats = builtin('node:fs')?.statSync(path);
    // Reading a pipe or a device would use it up.
    if (!stats?.isFile()) return false;
    const stamp = [stats.dev, stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
    if (stamp === file.stamp) return false;
    file.stamp = Math.abs(Date.now() - stats.ctimeMs) < YOUNG_MS ? undefined : stamp;
    file.latest = readContent(path, MAX_INPUT_BYTES)?.text;
  } catch {
    // Gone or unreadable: the reload will say which.
    file.latest = file.stamp = undefined;
  }
  return before !== file.latest;
}
