/* What the options `renamed` and `merge` change in how layers count. */
import { isMapping } from '../data/value';
import { hasMember } from '../isa/type';
import type { Report } from '../issues/report';
import { nested, partsOf, placeOf, withParts, type Candidate } from '../layers/merge';
import { isLeaf, type Declaration } from '../structure/declaration';
import { dotted, pathOf } from '../structure/paths';
import { followPattern, matches, namesNothing, patternPath } from '../structure/patterns';
import type { Position } from '../structure/position';
import { renamedTo, type Rename } from '../structure/renames';

export type MergeMode = 'append' | 'replace';
export type Merges = readonly (readonly [pattern: string[], mode: MergeMode])[];

export function readMerges(
  root: Declaration,
  given: Readonly<Record<string, MergeMode>>,
  report: Report,
): Merges {
  return Object.entries(given).map(([name, mode]) => {
    const trail = followPattern(root, name);
    const { declared, keys, rest } = trail;
    const path = patternPath(trail);
    const isList = isLeaf(declared) ? hasMember(declared.type, 'ArrayRef') : declared.isList;
    if (rest) report.add({ ...namesNothing(root, name, `'${name}' in 'merge'`), path });
    else if (mode === 'append' && !isList)
      report.add({
        code: 'invalid_argument',
        path,
        text: "'append' is only for a list",
        fix: 'mappings merge as it is',
      });
    return [keys, mode];
  });
}

export function modeAt(position: Position, merges: Merges): MergeMode | undefined {
  return merges.length > 0
    ? merges.findLast(([pattern]) => matches(pattern, position))?.[1]
    : undefined;
}

/** One list with the items of all, those of the lowest layer first. */
export function appended(lists: readonly Candidate[]): Candidate {
  const items = lists.toReversed().flatMap((list) => [...partsOf(list).values()]);
  const top = lists.find(({ input: layer }) => layer.hidden) ?? lists[0]!;
  return withParts(
    top,
    items.map((item, index) => [String(index), item]),
    [],
  );
}

/** The entries of a branch, where what has an old name stands under its new one, just below its layer. */
export function withRenames(
  position: Position,
  given: readonly Candidate[],
  renames: readonly Rename[],
  report: Report,
): readonly Candidate[] {
  let entries = given;
  for (const { at, from, to } of renames) {
    if (!matches(at, position)) continue;
    entries = entries.flatMap((entry) => {
      const [rest, old] = takeOut(entry, from);
      if (!old) return entry;
      const advice = renamedTo(`'${dotted(pathOf(to, position.path))}'`);
      report.add({ ...advice, path: pathOf(from, position.path), place: placeOf(old) });
      return [rest, nested(to, old)];
    });
  }
  return entries;
}

/** An entry without what these keys lead to, and that. A mapping that held nothing else goes too. */
function takeOut(
  entry: Candidate,
  [key, ...more]: readonly string[],
): [rest: Candidate, taken?: Candidate] {
  if (!isMapping(entry.value) || !Object.hasOwn(entry.value, key!)) return [entry];
  const parts = partsOf(entry);
  const part = parts.get(key!);
  const [rest, taken] = part && more.length > 0 ? takeOut(part, more) : [undefined, part];
  if (!taken) return [entry];
  if (rest?.parts!.size) parts.set(key!, rest);
  else parts.delete(key!);
  return [withParts(entry, parts), taken];
}
