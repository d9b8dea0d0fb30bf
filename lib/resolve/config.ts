import { isMapping } from '../data/value';
import type { Layer } from '../inputs/input';
import type { Report } from '../issues/report';
import { entriesAt, rootEntries, type Entry } from '../layers/merge';
import type { Branch, Structure } from '../structure/structure';
import { notAMapping, reportUnknownKey } from './problems';

/** Walks the config layers beside the structure, and gives the entries for each leaf, by index. */
export function configEntries(
  structure: Structure,
  layers: readonly Layer[],
  report: Report,
): Entry[][] {
  const byLeaf: Entry[][] = [];

  function walk(branch: Branch, entries: Entry[]): void {
    for (const entry of entries) inspect(branch, entry);
    for (const [key, child] of branch.children) {
      if (child.children) walk(child, entriesAt(entries, key));
      else byLeaf.push(entriesAt(entries, key));
    }
  }

  function inspect(branch: Branch, entry: Entry): void {
    const { value, layer } = entry;
    if (value === null) return;
    if (!isMapping(value)) return report.add(notAMapping(branch, entry));
    for (const key of Object.keys(value)) {
      if (branch.children.has(key) || branch.dropped?.has(key) || value[key] === undefined)
        continue;
      // This is how a JSON file tells an editor where its schema is.
      if (key === '$schema' && branch === structure.root) continue;
      reportUnknownKey(branch, key, layer.placeOf(value, key), report);
    }
  }

  walk(structure.root, rootEntries(layers));
  return byLeaf;
}
