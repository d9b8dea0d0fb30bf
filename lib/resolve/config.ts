import { describe, isMapping } from '../data/value';
import type { Layer } from '../inputs/input';
import type { PlainProblem } from '../issues/problem';
import type { Report } from '../issues/report';
import { entriesAt, placeOf, rootEntries, type Entry } from '../layers/merge';
import type { Branch, Structure } from '../structure/structure';
import type { UnknownKeys } from './unknown-keys';

/** Walks the config layers beside the structure, and gives the entries for each leaf, by index. */
export function configEntries(
  structure: Structure,
  layers: readonly Layer[],
  unknown: UnknownKeys,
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
      unknown.report(branch, key, layer.placeOf(value, key));
    }
  }

  walk(structure.root, rootEntries(layers));
  return byLeaf;
}

/** Does not echo the value: a connection string in place of a section holds its password. */
function notAMapping({ path, children }: Branch, entry: Entry): PlainProblem {
  const [first] = children.keys();
  return {
    code: 'not_a_mapping',
    path,
    place: placeOf(entry),
    text: `${describe(entry.value).kind} stands where a section of settings belongs`,
    fix: first && `write a mapping with keys such as '${first}'`,
  };
}
