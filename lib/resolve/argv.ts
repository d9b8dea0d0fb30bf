import { OutsideText } from '../data/value';
import { hasMember, Mismatch } from '../isa/type';
import type { Place } from '../issues/problem';
import type { Report } from '../issues/report';
import { withoutValue } from '../issues/wording';
import { looseEntry, type Entry } from '../layers/merge';
import type { Branch, Leaf } from '../structure/structure';
import { reportUnknownKey } from './problems';

const FLAG = /^--([^=]+)(?:=(.*))?$/s;
const ANY_FLAG = /^--|^-[a-z]/i;

/** What the command line says, for each leaf that it sets. Other arguments are the script's own. */
export function argvEntries(
  root: Branch,
  argv: readonly string[],
  report: Report,
): Map<Leaf, Entry> {
  const given = new Map<Leaf, { values: unknown[]; place: Place }>();
  for (const [index, argument] of argv.entries()) {
    if (argument === '--') break;
    const [, name, attached] = FLAG.exec(argument) ?? [];
    if (name === undefined) continue;
    const place: Place = { kind: 'argv', name: `--${withoutValue(name)}` };
    const negated = name.startsWith('no-') && !root.children.has(name.split('.')[0]!);
    const leaf = findLeaf(root, (negated ? name.slice(3) : name).split('.'), place, report);
    if (!leaf) continue;
    const value = negated ? negation(leaf, attached) : flagValue(leaf, attached, argv[index + 1]);
    if (value === undefined) {
      const text = negated
        ? '--no- goes only with a Bool, and takes no value'
        : 'the flag has no value';
      const fix = `write --${leaf.path.slice(1).replaceAll('/', '.')}=VALUE`;
      report.add({ code: 'missing_value', path: leaf.path, place, text, fix });
    } else given.set(leaf, { values: [...(given.get(leaf)?.values ?? []), value], place });
  }
  const entries = new Map<Leaf, Entry>();
  for (const [leaf, { values, place }] of given)
    entries.set(leaf, looseEntry(combine(leaf, values), place));
  return entries;
}

function findLeaf(
  branch: Branch,
  [key = '', ...rest]: string[],
  place: Place,
  report: Report,
): Leaf | undefined {
  const child = branch.children.get(key);
  if (child?.children) return rest.length > 0 ? findLeaf(child, rest, place, report) : undefined;
  if (child && rest.length === 0) return child;
  if (child || branch.path !== '/')
    reportUnknownKey(branch, [key, ...rest].join('.'), place, report);
  return undefined;
}

function flagValue(leaf: Leaf, attached: string | undefined, next: string | undefined): unknown {
  if (attached !== undefined) return new OutsideText(attached);
  const follower = next === undefined || ANY_FLAG.test(next) ? undefined : new OutsideText(next);
  if (!hasMember(leaf.type, 'Bool')) return follower;
  // `--debug false` means what it says, while in `--debug input.txt` the file is the script's.
  return follower?.text && !(leaf.type?.check(follower) instanceof Mismatch) ? follower : true;
}

function negation(leaf: Leaf, attached: string | undefined): false | undefined {
  return hasMember(leaf.type, 'Bool') && attached === undefined ? false : undefined;
}

/** Each use of a list's flag is one element. For any other type the last one wins. */
function combine({ type }: Leaf, values: unknown[]): unknown {
  const several = values.length > 1 && hasMember(type, 'ArrayRef');
  return several ? values : values.at(-1);
}
