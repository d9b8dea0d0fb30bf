/* Passes a script's arguments to the pipeline, on the first load and on every reload. */
import { builtin } from '../data/host';
import { append, OutsideText } from '../data/value';
import type { Flags } from '../flags/flags';
import type { FileUrl } from '../inputs/files';
import { toList } from '../inputs/options';
import { hasMember } from '../isa/type';
import type { Options } from '../load/options';
import type { Declaration } from '../structure/declaration';
import { follow } from '../structure/paths';
import type { Arguments } from './arguments';
import type { KeyUse } from './mapping-keys';
import type { Script } from './options';
import type { Target } from './targets';

/** The script's options for `load`, with what its arguments add. */
export function withArguments(script: Script, given: Arguments): Options {
  const { options } = script;
  const files = given.files.map((name) => asFile(name, options.cwd));
  return {
    ...options,
    config: [...toList(options.config), ...files],
    adaptInputs(read, reader) {
      const inputs = options.adaptInputs?.(read, reader) ?? read;
      // After a reload, the structure may differ from the one that the script started with.
      const current = { ...script, root: inputs.structure };
      return { ...inputs, setFlags: (flags) => setFlags(current, given, flags) };
    },
  };
}

export function setFlags(script: Script, given: Arguments, flags: Flags): void {
  const { root, positionals, split_lists = true } = script;
  for (const flag of given.flags) flags.read(flag);
  for (const [index, target] of positionals.entries()) {
    const own = given.positionals.slice(index, target.isList ? undefined : index + 1);
    const texts = own.map(({ text }) => text);
    setPositional(target, texts, root, flags);
  }
  for (const uses of given.keys.values()) setKeys(uses, root, split_lists, flags);
  if (!split_lists) keepListsWhole(root, flags);
}

/**
 * Makes sure that `load` treats a command-line argument as a file relative to the shell's
 * directory. Given a plain string, `load` might parse it as inline text, or resolve it against the
 * `cwd` option. A file URL rules out both.
 */
function asFile(name: string, cwd: string): string | FileUrl {
  const isPlain = cwd === process.cwd() && !name.includes('\n');
  return isPlain ? name : builtin('node:url')!.pathToFileURL(name);
}

function setPositional(target: Target, texts: string[], root: Declaration, flags: Flags): void {
  const trail = follow(root, target.path);
  if (trail.unmatched) return;
  const place = { kind: 'argv', name: `<${target.flag}>` } as const;
  // A single argument for a list is wrapped in an array, or `a,b` would be split into two elements.
  const isOnlyElement = target.isList && texts.length === 1 && !flags.given.has(target.path);
  for (const text of texts) {
    const value = new OutsideText(text);
    flags.set(trail, isOnlyElement ? [value] : value, place);
  }
}

/** Sets the single keys of one leaf. A key that holds a list gets an element for each use. */
function setKeys(uses: KeyUse[], root: Declaration, splitsLists: boolean, flags: Flags): void {
  const { leaf, flagName } = uses.at(-1)!;
  const trail = follow(root, leaf.path);
  if (trail.unmatched) return;
  const place = { kind: 'argv', name: flagName } as const;
  const valuesByKey = new Map<string, OutsideText[]>();
  for (const { key, text } of uses) append(valuesByKey, key, new OutsideText(text));
  for (const [key, values] of valuesByKey) {
    const isList = hasMember(leaf.valueType, 'ArrayRef') && (values.length > 1 || !splitsLists);
    const value = isList ? values : values.at(-1);
    // The resolver refuses a key with a dot, which may be meant as a path. Here it cannot be, so a
    // key such as `app.kubernetes.io/name` is passed inside a mapping.
    const flag = key.includes('.') ? { value: { [key]: value }, keys: [] } : { value, keys: [key] };
    flags.setWithin(trail.keys, { ...flag, place });
  }
}

/** A list's flag that is used only once still holds text, which the list's type would split. */
function keepListsWhole(root: Declaration, { given, within }: Flags): void {
  for (const [path, flag] of given) {
    const isList = hasMember(follow(root, path).declared.type, 'ArrayRef');
    if (isList && flag.value instanceof OutsideText) flag.value = [flag.value];
  }
  for (const [path, keyFlags] of within) {
    const [mapping] = follow(root, path).declared.type!.members;
    if (!mapping || !('of' in mapping) || !hasMember(mapping.of, 'ArrayRef')) continue;
    for (const flag of keyFlags) if (flag.value instanceof OutsideText) flag.value = [flag.value];
  }
}
