/*
 * Parses `isa` strings. `parse-static.ts` implements the same rules at the type level, so a change
 * to the grammar must be made in both files.
 *
 *   union  = member ('|' member)*
 *   member = NAME | NAME '[' union ']' | NAME '[' word (',' word)* ']' | 'Dict[' field (',' field)* ']'
 *   field  = word '=>' (union | 'Optional[' union ']')
 */
import { MAX_DEPTH, TOO_DEEP } from '../data/limits';
import { own } from '../data/value';
import { Cursor } from '../formats/cursor';
import { didYouMean } from '../issues/suggest';
import { ANY, DEFINED, dictOf, enumOf, listOf, mappingOf, REF, unionOf } from './compound';
import { customMember, type CustomTypes } from './custom';
import { JSON_DATA } from './json';
import { readDuration } from './numbers';
import {
  bytesIn,
  checkOf,
  durationIn,
  matchOf,
  rangeOf,
  REQUIRED_BOOL,
  SCALARS,
  toRegExp,
  type Scalar,
} from './scalars';
import type { Member, RangeName, ScalarName, Type } from './type';

/** The reason why a string is not a valid `isa`. */
export class InvalidIsa extends Error {
  constructor(
    message: string,
    readonly fix?: string,
  ) {
    super(message);
  }
}

/** The options of one call that affect what the names in an `isa` mean. */
export interface Vocabulary {
  types: CustomTypes;
  absentBoolIsFalse: boolean;
}

const SIMPLE_MEMBERS: Record<string, Member> = {
  Any: ANY,
  Item: ANY,
  Maybe: ANY,
  Defined: DEFINED,
  Ref: REF,
  Json: JSON_DATA,
  Section: { ...ANY, kind: 'Section' },
};
const RANGES = ['IntRange', 'NumRange', 'StrLength'];
const WITH_PARAMETERS = ['Enum', 'Dict', 'Optional', 'StrMatch', 'Variant', ...RANGES];
const UNIT_NAMES: Record<string, string> = {
  ms: 'milliseconds',
  s: 'seconds',
  m: 'minutes',
  h: 'hours',
  d: 'days',
  w: 'weeks',
};
const PERL_ONLY = ['ScalarRef', 'GlobRef', 'FileHandle'];
/** The names that other libraries use for the built-in types, for suggestions. */
const NAMES_IN_OTHER_LIBRARIES: Record<string, string> = {
  string: 'Str',
  boolean: 'Bool',
  number: 'Num',
  float: 'Num',
  integer: 'Int',
  nat: 'IntRange[0]',
  array: 'ArrayRef',
  list: 'ArrayRef',
  object: 'HashRef',
  record: 'HashRef',
  undefined: 'Undef',
  null: 'Undef',
};
const BLANKS = /[ \t\n\r]*/y;
const BARE_WORD = /[^ \t\n\r[\]|,='"]+/y;

export function parseIsa(isa: string, vocabulary: Vocabulary): Type | InvalidIsa {
  try {
    return new IsaParser(isa, vocabulary).whole();
  } catch (error) {
    if (error instanceof InvalidIsa) return error;
    throw error;
  }
}

/**
 * The member that makes a type a section, if any: `Section`, or a list or map of only `Section`.
 */
export function sectionIn({ members }: Type): Member | undefined {
  const [member, second] = members.filter(({ kind }) => kind !== 'Undef');
  const [inner, secondInner] = member && 'of' in member ? member.of.members : [member];
  return inner?.kind === 'Section' && !second && !secondInner ? member : undefined;
}

/** The tag of a `Variant` section: the key whose value selects the variant. */
export function tagIn(section: Member): string | undefined {
  const [inner] = 'of' in section ? section.of.members : [section];
  return inner && 'tag' in inner ? inner.tag : undefined;
}

class IsaParser extends Cursor {
  private readonly vocabulary: Vocabulary;
  private depth = 0;
  private readonly restMembers: Member[] = [];
  /** `'Section'` or `'Variant'`, if the text uses one of them. */
  private section: string | undefined;

  constructor(text: string, vocabulary: Vocabulary) {
    super(text);
    this.vocabulary = vocabulary;
  }

  whole(): Type {
    const type = this.#union();
    this.match(BLANKS);
    if (this.at < this.text.length) throw this.#expected("'|' or the end");
    if (this.section && (!sectionIn(type) || this.restMembers.length > 0))
      throw new InvalidIsa(
        `${this.section} stands only alone or in ArrayRef or HashRef, with or without Maybe`,
      );
    if (this.restMembers.length === 0) return type;
    if (
      this.restMembers.length + type.members.length > 2 ||
      type.members[0] !== this.restMembers[0]
    )
      throw new InvalidIsa('Rest stands only alone');
    return { ...type, isRest: true };
  }

  #union(): Type {
    if (this.depth++ > MAX_DEPTH) throw new InvalidIsa(`it ${TOO_DEEP}`);
    const members: Member[] = [];
    do for (const member of this.#member()) members.push(member);
    while (this.#take('|'));
    this.depth--;
    return unionOf(members);
  }

  #member(): readonly Member[] {
    const name = this.#bareWord('a type name');
    return this.#take('[') ? this.#closed(this.#parameterized(name)) : [this.#named(name)];
  }

  #closed<Read>(read: Read): Read {
    if (!this.#take(']')) throw this.#expected("']'");
    return read;
  }

  #named(name: string): Member {
    const { types, absentBoolIsFalse } = this.vocabulary;
    // Custom types take precedence, so that adding a built-in type never changes an existing
    // program.
    const validator = own(types, name);
    if (validator) return customMember(validator);
    const scalar =
      name === 'Bool' && !absentBoolIsFalse ? REQUIRED_BOOL : own<Scalar>(SCALARS, name);
    if (scalar) return { kind: name as ScalarName, check: checkOf(scalar) };
    if (name === 'Section') this.section ??= name;
    if (name === 'ArrayRef' || name === 'HashRef')
      return (name === 'ArrayRef' ? listOf : mappingOf)(unionOf([ANY]));
    if (name === 'Rest') return this.#restMember(unionOf([ANY]));
    const simple = own(SIMPLE_MEMBERS, name);
    if (simple) return simple;
    if (WITH_PARAMETERS.includes(name)) throw new InvalidIsa(`${name} needs parameters in [ ]`);
    if (PERL_ONLY.includes(name)) throw new InvalidIsa(`${name} has no meaning outside Perl`);
    const builtInName = own(NAMES_IN_OTHER_LIBRARIES, name.toLowerCase());
    const names = builtInName
      ? [builtInName]
      : [
          ...Object.keys({ ...types, ...SCALARS, ...SIMPLE_MEMBERS }),
          'ArrayRef',
          'HashRef',
          'Rest',
          ...WITH_PARAMETERS,
        ];
    const fix =
      suggestMaybe(name) ??
      didYouMean(builtInName ?? name, names) ??
      "use a built-in type, or declare it in the 'types' option";
    throw new InvalidIsa(`unknown type '${name}'`, fix);
  }

  #parameterized(name: string): readonly Member[] {
    if (name === 'ArrayRef') return [listOf(this.#union())];
    if (name === 'HashRef') return [mappingOf(this.#union())];
    if (name === 'Maybe')
      return [...this.#union().members, { kind: 'Undef', check: checkOf(SCALARS.Undef) }];
    if (name === 'Enum') return [enumOf(this.#words())];
    if (name === 'Dict') return [dictOf(this.#fields())];
    if (name === 'Optional')
      throw new InvalidIsa('Optional is only for a field of a Dict', 'use Maybe');
    if (name === 'StrMatch') return [this.#pattern()];
    if (name === 'Rest') return [this.#restMember(this.#union())];
    if (name === 'Variant') return [this.#variant()];
    if (name === 'Duration') return [this.#duration()];
    if (name === 'Bytes') return [this.#bytes()];
    if (RANGES.includes(name)) return [this.#range(name as RangeName)];
    // This throws first if the name is unknown, which is the more useful error.
    this.#named(name);
    throw new InvalidIsa(`${name} takes no parameters`);
  }

  #pattern(): Member {
    const pattern = toRegExp(this.#word());
    if (!pattern) throw new InvalidIsa('the pattern does not compile');
    return { kind: 'StrMatch', pattern, check: checkOf(matchOf(pattern)) };
  }

  #restMember(of: Type): Member {
    this.restMembers.push(mappingOf(of));
    return this.restMembers.at(-1)!;
  }

  #variant(): Member {
    this.section = 'Variant';
    return { ...ANY, kind: 'Section', tag: this.#word() };
  }

  #duration(): Member {
    const unit = own(UNIT_NAMES, this.#words().join());
    if (!unit) throw new InvalidIsa('Duration takes one of the units ms, s, m, h, d and w');
    return {
      kind: 'Duration',
      hasUnit: true,
      check: checkOf(durationIn(unit, readDuration(`1 ${unit}`)!)),
    };
  }

  #bytes(): Member {
    const word = this.#words().join();
    if (word !== '1000' && word !== '1024') throw new InvalidIsa('Bytes takes 1000 or 1024');
    const base = Number(word);
    return { kind: 'Bytes', base, check: checkOf(bytesIn(base)) };
  }

  #range(kind: RangeName): Member {
    const words = this.#words();
    const bound =
      kind === 'NumRange' ? /^-?\d+(\.\d+)?(e-?\d+)?$/ : kind === 'IntRange' ? /^-?\d+$/ : /^\d+$/;
    if (words.length > 2 || !words.every((word) => bound.test(word)))
      throw new InvalidIsa(
        `${kind} takes one or two ${kind === 'NumRange' ? 'numbers' : 'whole numbers'}`,
      );
    const [least = 0, most = Infinity] = words.map(Number);
    if (least > most) throw new InvalidIsa('the lower bound is above the upper one');
    return { kind, least, most, check: checkOf(rangeOf(kind, least, most)) };
  }

  #words(): string[] {
    const words: string[] = [];
    do words.push(this.#word());
    while (this.#take(','));
    return words;
  }

  #fields(): Map<string, Type> {
    const fields = new Map<string, Type>();
    do {
      const name = this.#word();
      if (fields.has(name)) throw new InvalidIsa(`the field '${name}' is repeated`);
      if (!this.#take('=>')) throw this.#expected("'=>'");
      const optional = this.match(/[ \t\n\r]*Optional[ \t\n\r]*\[/y);
      fields.set(
        name,
        optional ? { ...this.#closed(this.#union()), optional: true } : this.#union(),
      );
    } while (this.#take(','));
    return fields;
  }

  #word(): string {
    const quote = ["'", '"'].find((char) => this.#take(char));
    if (!quote) return this.#bareWord('a word');
    const start = this.at;
    const end = this.text.indexOf(quote, start);
    if (end < 0) throw this.#expected('a closing quote');
    this.at = end + 1;
    return this.text.slice(start, end);
  }

  #bareWord(what: string): string {
    this.match(BLANKS);
    const word = this.match(BARE_WORD)?.[0];
    if (!word) throw this.#expected(what);
    return word;
  }

  #take(token: string): boolean {
    this.match(BLANKS);
    const found = this.text.startsWith(token, this.at);
    if (found) this.at += token.length;
    return found;
  }

  #expected(what: string): InvalidIsa {
    const remaining = this.text.slice(this.at);
    return new InvalidIsa(
      `expected ${what} ${remaining ? `at '${remaining}'` : 'at the end'}`,
      remaining[0] === '?' ? suggestMaybe(this.text) : undefined,
    );
  }
}

/** Suggests `Maybe[Str]` for `Str?`, which is how other languages write an optional type. */
function suggestMaybe(written: string): string | undefined {
  if (!written.includes('?')) return undefined;
  const type = /^\??([^?]+?) *\??$/.exec(written)?.[1] ?? '…';
  return `for a value that may be missing, write Maybe[${own(NAMES_IN_OTHER_LIBRARIES, type) ?? type}]`;
}
