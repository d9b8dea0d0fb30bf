import type { OutsideText } from '../data/value';
import type { Type } from '../isa/type';
import type { Place } from '../issues/problem';
import type { Report } from '../issues/report';
import { isLeaf, type Declaration } from '../structure/declaration';
import { isIndex, wordsOf } from '../structure/paths';
import { childPosition, type Position } from '../structure/position';
import { namesIn, valueIn, type Variables, type VariableSet } from './lookup';
import { bindingsOf, childStem, namesOf, rootStem } from './names';

/** A variable that is set for a setting. `NAME_FILE` names the file that has the value. */
export interface Bound {
  value: OutsideText;
  place: Place;
  namesFile?: boolean;
}

/** What the environment and the dotenv files say of each setting. */
export class Bindings {
  /** The variables that sensitive leaves read. */
  readonly secrets = new Set<string>();
  private readonly bindings: Map<Declaration, readonly string[]>;
  /** Who reads each variable by the structure, with a `*` for an item. */
  readonly owners = new Map<string, Declaration>();
  /** Who reads each one that is set, by the data. */
  private readonly claims = new Map<string, Position>();
  private readonly conflicts = new Set<string>();
  private indexesByStem: Map<string, Set<string>> | undefined;

  constructor(
    root: Declaration,
    private readonly prefix: string | undefined,
    private readonly variables: Variables,
    private readonly report: Report,
  ) {
    this.bindings = bindingsOf(root, prefix);
    for (const [declared, names] of this.bindings) {
      for (const name of names) {
        const rival = this.owners.get(name);
        // Leaves may share a variable only if each of them names it.
        if (!rival) this.owners.set(name, declared);
        else if (!declared.env || !rival.env)
          this.#conflict(
            declared.path,
            `reads ${name}, and so does ${rival.path}`,
            "give one of them its own 'env', or rename it",
          );
        if (declared.sensitive) this.secrets.add(name);
      }
    }
  }

  namesOf(position: Position): readonly string[] {
    return namesOf(position.declared, this.#stemOf(position));
  }

  /** The variables that are set for a leaf or a whole section, the winner first. */
  entries(position: Position): readonly Bound[] {
    const { declared, path } = position;
    if (this.prefix === undefined && !declared.env) return [];
    const entries: Bound[] = [];
    const names = this.namesOf(position);
    for (const set of this.variables.sets) {
      for (const [index, name] of names.entries()) {
        const fileName = `${name}_FILE`;
        const place = (name: string): Place => ({ kind: 'env', name, within: set.within });
        const text = this.#filled(set, name, isLeaf(declared) ? declared.type : undefined);
        let file = this.#filled(set, fileName);
        // That name may be another leaf's own.
        if (file && this.owners.has(`${this.bindings.get(declared)![index]}_FILE`))
          file = undefined;
        if (text && file && entries.length === 0)
          this.#conflict(path, `both ${name} and ${fileName} are set`, 'unset one', place(name));
        if (text ?? file) this.#claim(name, position);
        if (text) entries.push({ value: text, place: place(name) });
        else if (file) entries.push({ value: file, place: place(fileName), namesFile: true });
      }
    }
    return entries;
  }

  /** A variable that is set for a setting or for any below it, short of a map's items. */
  reaching(position: Position): Place | undefined {
    const [entry] = this.entries(position);
    if (entry) return entry.place;
    for (const key of position.declared.children?.keys() ?? this.indexes(position)) {
      const place = this.reaching(childPosition(position, key));
      if (place) return place;
    }
    return undefined;
  }

  /** The indexes that follow a list's name in any variable. */
  indexes(position: Position): Iterable<string> {
    const stem = position.declared.isList && this.#stemOf(position);
    if (!stem) return [];
    if (!this.indexesByStem) {
      this.indexesByStem = new Map();
      for (const name of namesIn(this.variables.sets)) {
        for (const { 0: index, index: at } of name.matchAll(/(?<=_)\d+(?=_)/g)) {
          const before = name.slice(0, at);
          const found = this.indexesByStem.get(before) ?? new Set<string>();
          if (isIndex(index)) this.indexesByStem.set(before, found.add(index));
        }
      }
    }
    return this.indexesByStem.get(stem) ?? [];
  }

  #stemOf({ parent, key, declared }: Position): string | undefined {
    if (!parent || this.prefix === undefined) return rootStem(this.prefix);
    return childStem(this.#stemOf(parent), wordsOf(key), declared);
  }

  #filled(set: VariableSet, name: string, type?: Type): OutsideText | undefined {
    this.variables.asked.add(name);
    const value = valueIn(set, name);
    return value?.text.trim() && (set.within || !this.variables.isLink(name, value, type))
      ? value
      : undefined;
  }

  /** Items can derive a name that another setting has, which matters only if it is set. */
  #claim(name: string, position: Position): void {
    const rival = this.claims.get(name) ?? position;
    this.claims.set(name, rival);
    const inItem = (rival.declared.path + position.declared.path).includes('*');
    if (inItem && rival.path !== position.path)
      this.#conflict(
        position.path,
        `reads ${name}, and so does ${rival.path}`,
        'rename one of them',
      );
  }

  /** A setting's variables may be looked at more than once, but a conflict is told once. */
  #conflict(path: string, text: string, fix: string, place?: Place): void {
    if (!this.conflicts.has(path + text))
      this.report.add({ code: 'env_conflict', path, place, text, fix });
    this.conflicts.add(path + text);
  }
}
