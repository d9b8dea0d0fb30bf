/*
 * Reads `isa` strings. `parse-static.ts` is its twin for the compiler, rule for rule.
 *
 *   union  = member ('|' member)*
 *   member = NAME | NAME '[' union ']' | 'Enum[' word (',' word)* ']' | 'Dict[' field (',' field)* ']'
 *   field  = word '=>' union
 */
import { MAX_DEPTH, TOO_DEEP } from '../data/limits';
import { own } from '../data/value';
import { didYouMean } from '../issues/suggest';
import { ANY, DEFINED, dictOf, enumOf, listOf, mappingOf, REF, unionOf } from './compound';
import { customMember, type CustomTypes } from './custom';
import { SCALARS, scalarType } from './scalars';
import type { Member, Type } from './type';

/** Why a string is no type. */
export class InvalidIsa extends Error {
  constructor(
    message: string,
    readonly fix?: string,
  ) {
    super(message);
  }
}

const BARE: Record<string, Member> = {
  Any: ANY,
  Item: ANY,
  Defined: DEFINED,
  Ref: REF,
  ArrayRef: listOf(unionOf([ANY])),
  HashRef: mappingOf(unionOf([ANY])),
};
const WITH_PARAMETERS = ['Maybe', 'Enum', 'Dict'];
const PERL_ONLY = ['ScalarRef', 'GlobRef', 'FileHandle'];
const BLANKS = ' \t\n\r';
const WORD_ENDS = `${BLANKS}[]|,='"`;

export function parseIsa(isa: string, types: CustomTypes = {}): Type | InvalidIsa {
  try {
    return new IsaParser(isa, types).whole();
  } catch (error) {
    if (error instanceof InvalidIsa) return error;
    throw error;
  }
}

class IsaParser {
  readonly #text: string;
  readonly #types: CustomTypes;
  #at = 0;
  #depth = 0;

  constructor(text: string, types: CustomTypes) {
    this.#text = text;
    this.#types = types;
  }

  whole(): Type {
    const type = this.#union();
    this.#skipBlanks();
    if (this.#at < this.#text.length) throw this.#expected("'|' or the end");
    return type;
  }

  #union(): Type {
    if (this.#depth++ > MAX_DEPTH) throw new InvalidIsa(`it ${TOO_DEEP}`);
    const members: Member[] = [];
    do for (const member of this.#member()) members.push(member);
    while (this.#take('|'));
    this.#depth--;
    return unionOf(members);
  }

  #member(): readonly Member[] {
    const name = this.#bareWord('a type name');
    if (!this.#take('[')) return [this.#named(name)];
    const members = this.#parameterized(name);
    if (!this.#take(']')) throw this.#expected("']'");
    return members;
  }

  #named(name: string): Member {
    // The user's names come first, so that a new built-in type never changes a program.
    const validator = own(this.#types, name);
    if (validator) return customMember(validator);
    const bare = scalarType(name)?.members[0] ?? own(BARE, name);
    if (bare) return bare;
    if (WITH_PARAMETERS.includes(name)) throw new InvalidIsa(`${name} needs parameters in [ ]`);
    if (PERL_ONLY.includes(name)) throw new InvalidIsa(`${name} has no meaning outside Perl`);
    const names = [...Object.keys({ ...this.#types, ...SCALARS, ...BARE }), ...WITH_PARAMETERS];
    const fix =
      didYouMean(name, names) ?? "use a built-in type, or declare it in the 'types' option";
    throw new InvalidIsa(`unknown type '${name}'`, fix);
  }

  #parameterized(name: string): readonly Member[] {
    if (name === 'ArrayRef') return [listOf(this.#union())];
    if (name === 'HashRef') return [mappingOf(this.#union())];
    if (name === 'Maybe') return [...this.#union().members, ...scalarType('Undef')!.members];
    if (name === 'Enum') return [enumOf(this.#words())];
    if (name === 'Dict') return [dictOf(this.#fields())];
    this.#named(name);
    throw new InvalidIsa(`${name} takes no parameters`);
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
      fields.set(name, this.#union());
    } while (this.#take(','));
    return fields;
  }

  #word(): string {
    const quote = ["'", '"'].find((char) => this.#take(char));
    if (!quote) return this.#bareWord('a word');
    const start = this.#at;
    const end = this.#text.indexOf(quote, start);
    if (end < 0) throw this.#expected('a closing quote');
    this.#at = end + 1;
    return this.#text.slice(start, end);
  }

  #bareWord(what: string): string {
    this.#skipBlanks();
    const start = this.#at;
    while (this.#at < this.#text.length && !WORD_ENDS.includes(this.#text[this.#at]!)) this.#at++;
    if (this.#at === start) throw this.#expected(what);
    return this.#text.slice(start, this.#at);
  }

  #take(token: string): boolean {
    this.#skipBlanks();
    const found = this.#text.startsWith(token, this.#at);
    if (found) this.#at += token.length;
    return found;
  }

  #skipBlanks(): void {
    while (this.#at < this.#text.length && BLANKS.includes(this.#text[this.#at]!)) this.#at++;
  }

  #expected(what: string): InvalidIsa {
    const rest = this.#text.slice(this.#at);
    return new InvalidIsa(`expected ${what} ${rest ? `at '${rest}'` : 'at the end'}`);
  }
}
