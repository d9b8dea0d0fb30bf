import { OutsideText } from '../data/value';
import { textIn, type VariableSet } from '../inputs/variables';
import type { Place } from '../issues/problem';
import type { Report } from '../issues/report';
import { looseEntry, type Entry } from '../layers/merge';
import type { Leaf } from '../structure/structure';
import { FileReference } from './references';

/** The variable that sets a leaf, if any does. */
export function variableOf({ env, path }: Leaf, prefix: string | undefined): string | undefined {
  if (env !== undefined || prefix === undefined) return env;
  const words = path
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, '_')
    .replace(/[/-]/g, '_')
    .toUpperCase();
  return prefix === '' ? words.slice(1) : prefix.replace(/_$/, '') + words;
}

/** What the environment and the dotenv files say, for each leaf that they set. */
export function environmentEntries(
  leaves: readonly Leaf[],
  prefix: string | undefined,
  variables: readonly VariableSet[],
  report: Report,
): Map<Leaf, Entry> {
  const owners = bind(leaves, prefix, report);
  const entries = new Map<Leaf, Entry>();
  for (const [name, bound] of owners) {
    const fileName = `${name}_FILE`;
    for (const set of variables) {
      const place = (name: string): Place => ({ kind: 'env', name, within: set.within });
      const text = filled(textIn(set, name));
      const file = owners.has(fileName) ? undefined : filled(textIn(set, fileName));
      if (text !== undefined && file !== undefined) {
        const conflict = `both ${name} and ${fileName} are set`;
        report.fail({
          code: 'env_conflict',
          path: bound[0]?.path,
          place: place(name),
          text: conflict,
          fix: 'unset one',
        });
      }
      const entry =
        text !== undefined
          ? looseEntry(new OutsideText(text), place(name))
          : file !== undefined && looseEntry(new FileReference(file), place(fileName));
      if (!entry) continue;
      for (const leaf of bound) entries.set(leaf, entry);
      break;
    }
  }
  return entries;
}

/** Leaves may share a variable only if each of them names it. */
function bind(
  leaves: readonly Leaf[],
  prefix: string | undefined,
  report: Report,
): Map<string, Leaf[]> {
  const owners = new Map<string, Leaf[]>();
  for (const leaf of leaves) {
    const name = variableOf(leaf, prefix);
    if (name === undefined) continue;
    const bound = owners.get(name);
    const rival = bound?.[0];
    if (!rival) owners.set(name, [leaf]);
    else if (leaf.env && rival.env) bound.push(leaf);
    else {
      const text = `reads ${name}, and so does ${rival.path}`;
      report.fail({
        code: 'env_conflict',
        path: leaf.path,
        text,
        fix: "give one of them its own 'env'",
      });
    }
  }
  return owners;
}

function filled(text: string | undefined): string | undefined {
  return text?.trim() ? text : undefined;
}
