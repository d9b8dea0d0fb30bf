import { append, OutsideText } from '../data/value';
import { readJson } from '../isa/outside';
import { fits, hasMember, type Type } from '../isa/type';
import type { Place } from '../issues/problem';
import type { Report } from '../issues/report';
import { nearest, squash } from '../issues/suggest';
import { withoutValue } from '../issues/wording';
import { declarationsIn, isLeaf, type Declaration } from '../structure/declaration';
import { childPath, dotted, escapeKey, follow, pathOf, type Trail } from '../structure/paths';
import { keysOf } from '../structure/patterns';
import { renamedTo, withNewNames, type Rename } from '../structure/renames';
import { reportUnknownKey } from '../structure/unknown-key';
import { dashedKey, flagOf } from './spelling';

/** One use of a long flag. */
export interface Flag {
  /** What follows `--`, up to any `=`. */
  name: string;
  /** What follows that `=`. */
  attached?: string;
  /** The next argument, which may be its value. */
  next?: string;
  /** Whether a `Bool` flag takes the next argument if that is a word such as `false`. */
  switchTakesNext?: boolean;
  place: Place;
}

/** One reading of a flag. `value` is `undefined` if that reading is not valid. */
interface Meaning extends Trail {
  negated: boolean;
  isOld: boolean;
  value: unknown;
}

type Typed = Pick<Declaration, 'type' | 'isList'>;

const LONG_FLAG = /^--([^=]+)(?:=(.*))?$/s;
const ANY_FLAG = /^--|^-[a-z]/i;

/** What one or more flags give for a setting. */
export interface FlagValue {
  value: unknown;
  place: Place;
  /** For a `Rest`, the keys within it that the flag sets. */
  keys?: readonly string[];
}

/** The values that a command line gives, by the path of their setting. */
export class Flags {
  readonly given = new Map<string, FlagValue>();
  /** The uses that a later use, or the setting's new name, has replaced. */
  readonly replaced = new Map<string, FlagValue[]>();
  /** For each branch, the keys that flags name, each with the place of one such flag. */
  readonly below = new Map<string, Map<string, Place>>();
  /** For each `Rest`, the flags that set a key within it. */
  readonly within = new Map<string, FlagValue[]>();
  /** The flags that set nothing. */
  readonly unread: Place[] = [];
  private readonly uses = new Map<string, unknown[]>();

  private names: string[] | undefined;
  private typoChecks = 0;

  constructor(
    private readonly root: Declaration,
    private readonly report: Report,
    private readonly renames: readonly Rename[] = [],
  ) {}

  /** Reads one flag. Returns how many arguments it uses, or 0 if it is not meant for a setting. */
  read(flag: Flag): number {
    const { name, attached, place } = flag;
    const plain = this.#meaning(flag, false);
    // `--no-cache` turns `cache` off, and also sets a `noCache`. A key of exactly that name wins.
    const negates = name.startsWith('no-') && follow(this.root, name).keys.length === 0;
    const meanings = negates ? [plain, this.#meaning(flag, true)] : [plain];
    const valid = meanings.filter(({ value }) => value !== undefined);
    for (const meaning of valid) this.set(meaning, meaning.value, place);
    if (valid.length > 0)
      return attached === undefined && plain.value instanceof OutsideText ? 2 : 1;
    const { declared, keys, unmatched } = plain;
    // An undeclared key goes to its branch's `Rest`, except at the root: there it is the script's.
    const goesToRest = unmatched && declared.restKey && keys.length > 0;
    const value = goesToRest && valueOf(restType(declared), flag);
    if (value) {
      const whole = this.#addUse(pathOf([...keys, ...unmatched]), restType(declared), value);
      this.setWithin([...keys, declared.restKey!], { value: whole, place, keys: unmatched });
      return attached === undefined && value instanceof OutsideText ? 2 : 1;
    }
    this.unread.push(place);
    const meant = meanings.find(({ keys }) => keys.length > 0);
    return meant && this.#refuse(meant, place) ? 1 : 0;
  }

  set(meaning: Trail & Partial<Meaning>, value: unknown, place: Place): void {
    const { declared, keys, isOld, negated } = meaning;
    const path = pathOf(keys);
    if (isOld)
      this.report.add({ ...renamedTo(`--${negated ? 'no-' : ''}${dotted(path)}`), path, place });
    if (isOld && this.uses.has(path)) return append(this.replaced, path, { value, place });
    const whole = this.#addUse(isOld ? `old ${path}` : path, declared, value);
    const earlier = this.given.get(path);
    const includesEarlier = Array.isArray(whole) && whole.length > 1;
    if (earlier && !includesEarlier) append(this.replaced, path, earlier);
    this.given.set(path, { value: whole, place });
    this.#recordPath(keys, place);
  }

  /** Sets a key within the mapping of the leaf that `keys` lead to. */
  setWithin(keys: readonly string[], flag: FlagValue): void {
    append(this.within, pathOf(keys), flag);
    this.#recordPath(keys, flag.place);
  }

  /** Each use of a list's flag is one element. For any other type the last one wins. */
  #addUse(use: string, declared: Typed, value: unknown): unknown {
    append(this.uses, use, value);
    const values = this.uses.get(use)!;
    const isList =
      hasMember(declared.type, 'ArrayRef') && (values.length > 1 || isElement(declared, value));
    return isList ? values : value;
  }

  #recordPath(keys: readonly string[], place: Place): void {
    keys.reduce((parent, key) => {
      const below = this.below.get(parent) ?? new Map<string, Place>();
      this.below.set(parent, below.set(key, place));
      return childPath(parent, escapeKey(key));
    }, '/');
  }

  /** The setting's flag of which `name` is probably a typo. */
  nearest(name: string, most?: number): string | undefined {
    this.names ??= declarationsIn(this.root).flatMap(({ isa, path, type, inItem }) => {
      if (!isa || inItem) return [];
      const flag = flagOf(path, this.root);
      return hasMember(type, 'Bool') ? [flag, `no-${flag}`] : flag;
    });
    return nearest(name, this.names, most);
  }

  /** Advises on a flag that no setting reads, if it is nearly the flag of a setting. */
  adviseOnTypo({ name, place }: Flag): void {
    // Be strict with short names: `--post` is not a typo of `--port`. Each check compares the name
    // with every flag, so the number of checks is limited.
    const edits = name.length > 9 ? 2 : Number(name.length > 4);
    const meant =
      this.typoChecks++ < 30 &&
      (this.nearest(name, edits) ?? this.names!.find((each) => squash(each) === squash(name)));
    const text = 'no setting reads this flag';
    if (meant) this.report.add({ code: 'advice', text, place, fix: `did you mean '--${meant}'?` });
  }

  #meaning(flag: Flag, negated: boolean): Meaning {
    const written = follow(this.root, flag.name.slice(negated ? 3 : 0), dashedKey);
    const trail = this.#renamed(written);
    const isValid = !trail.unmatched && takesFlag(trail.declared);
    const readValue = negated ? negation : valueOf;
    const value = isValid ? readValue(trail.declared, flag) : undefined;
    return { ...trail, negated, value, isOld: trail !== written };
  }

  #renamed(trail: Trail): Trail {
    if (!trail.unmatched || this.renames.length === 0) return trail;
    const steps = keysOf(trail);
    const keys = withNewNames(
      steps,
      this.renames,
      (step, key) => step === key || dashedKey(step, [key]) === key,
    );
    return keys && keys.join() !== steps.join()
      ? follow(this.root, pathOf(keys), dashedKey)
      : trail;
  }

  /** Reports why a flag that starts with a declared key sets nothing. Returns whether it did. */
  #refuse({ declared, keys, unmatched, negated }: Meaning, place: Place): boolean {
    if (unmatched) {
      const [parent, unknown] = isLeaf(declared)
        ? [keys.slice(0, -1), [keys.at(-1), ...unmatched]]
        : [keys, unmatched];
      reportUnknownKey(declared, pathOf(parent), unknown.join('.'), place, this.report);
      return true;
    }
    if (!takesFlag(declared)) return false;
    const path = pathOf(keys);
    const text = negated
      ? '--no- goes only with a Bool, and takes no value'
      : 'the flag has no value';
    const fix = `write --${dotted(path)}=VALUE`;
    this.report.add({ code: 'missing_value', path, place, text, fix });
    return true;
  }
}

/** Splits `--name=value`. Returns `undefined` for an argument that is not a long flag. */
export function longFlag(argument: string): Flag | undefined {
  const [, name, attached] = LONG_FLAG.exec(argument) ?? [];
  if (name === undefined) return undefined;
  return { name, attached, place: { kind: 'argv', name: `--${withoutValue(name)}` } };
}

/** Takes the flags of settings out of a command line. Other arguments are the script's own. */
export function readFlags(flags: Flags, argv: readonly string[]): void {
  for (const [index, argument] of argv.entries()) {
    if (argument === '--') break;
    const flag = longFlag(argument);
    if (flag && !flags.read({ ...flag, next: argv[index + 1], switchTakesNext: true }))
      flags.adviseOnTypo(flag);
  }
}

/** A plain branch has no flag of its own. An item has one, which takes JSON. */
function takesFlag({ isa, isItem }: Declaration): boolean {
  return isa !== undefined || isItem === true;
}

function restType({ children, restKey }: Declaration): Typed {
  const [member] = children!.get(restKey!)!.type!.members;
  return { type: member && 'of' in member ? member.of : undefined };
}

function valueOf({ type }: Typed, { attached, next, switchTakesNext }: Flag): unknown {
  if (attached !== undefined) return new OutsideText(attached);
  const follower = next === undefined || ANY_FLAG.test(next) ? undefined : new OutsideText(next);
  if (!hasMember(type, 'Bool')) return follower;
  // `--debug false` turns debug off. In `--debug input.txt`, the file is left for the script.
  return switchTakesNext && follower?.text && fits(type, follower) ? follower : true;
}

function negation({ type }: Declaration, { attached }: Flag): false | undefined {
  return hasMember(type, 'Bool') && attached === undefined ? false : undefined;
}

/** Whether a list's only flag is JSON for one element, and not for the whole list. */
function isElement({ type, isList }: Typed, value: unknown): boolean {
  if (!(value instanceof OutsideText) || !/^\s*[[{]/.test(value.text)) return false;
  if (isList) return value.text.trimStart().startsWith('{');
  return !fits(type, value) && readJson(value) !== undefined && takesElement(type!, value);
}

/**
 * Whether the value is valid as one element. JSON that starts with `[` does not count as a text
 * element, since that would hide a mistake in a list.
 */
function takesElement(type: Type, value: OutsideText): boolean {
  const list = type.check([value]);
  return Array.isArray(list) && (typeof list[0] === 'object' || !/^\s*\[/.test(value.text));
}
