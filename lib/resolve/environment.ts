import type { OutsideText } from '../data/value';
import type { OpenReader } from '../inputs/reader';
import { namesIn, valueIn, type VariableSet } from '../inputs/variables';
import { fits, type Type } from '../isa/type';
import type { Place } from '../issues/problem';
import type { Report } from '../issues/report';
import { looseEntry, placeOf, type Entry } from '../layers/merge';
import { isLeaf, type Declaration } from '../structure/declaration';
import { isIndex, wordsOf } from '../structure/paths';
import { bindingsOf, childStem, namesOf, rootStem } from './bindings';
import { childChoice, NO_ENTRIES, type Choice } from './choice';
import { FileReference } from './references';

/** What the environment and the dotenv files say of each setting. */
export class Environment {
  /** The variables that sensitive leaves read. */
  readonly secrets = new Set<string>();
  private readonly bindings: Map<Declaration, readonly string[]>;
  /** Who reads each variable by the structure, with a `*` for an item. */
  readonly owners = new Map<string, Declaration>();
  /** Who reads each one that is set, by the data. */
  private readonly claims = new Map<string, Choice>();
  private readonly conflicts = new Set<string>();
  private indexesByStem: Map<string, Set<string>> | undefined;

  constructor(
    root: Declaration,
    private readonly prefix: string | undefined,
    private readonly reader: OpenReader,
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

  namesOf(choice: Choice): readonly string[] {
    return namesOf(choice.declared, this.#stemOf(choice));
  }

  /** The variables that are set for a leaf or a whole section, the winner first. */
  entries(choice: Choice): readonly Entry[] {
    const { declared, path } = choice;
    if (this.prefix === undefined && !declared.env) return NO_ENTRIES;
    const entries: Entry[] = [];
    const names = this.namesOf(choice);
    for (const set of this.reader.variables) {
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
        if (text ?? file) this.#claim(name, choice);
        if (text) entries.push(looseEntry(text, place(name)));
        else if (file) entries.push(looseEntry(new FileReference(file), place(fileName)));
      }
    }
    return entries;
  }

  /** A variable that is set for a setting or for any below it, short of a map's items. */
  reaching(choice: Choice): Place | undefined {
    const [entry] = this.entries(choice);
    if (entry) return placeOf(entry);
    for (const key of choice.declared.children?.keys() ?? this.indexes(choice)) {
      const place = this.reaching(childChoice(choice, key));
      if (place) return place;
    }
    return undefined;
  }

  /** The indexes that follow a list's name in any variable. */
  indexes(choice: Choice): Iterable<string> {
    const stem = choice.declared.isList && this.#stemOf(choice);
    if (!stem) return [];
    if (!this.indexesByStem) {
      this.indexesByStem = new Map();
      for (const name of namesIn(this.reader.variables)) {
        for (const { 0: index, index: at } of name.matchAll(/(?<=_)\d+(?=_)/g)) {
          const before = name.slice(0, at);
          if (isIndex(index))
            this.indexesByStem.set(
              before,
              (this.indexesByStem.get(before) ?? new Set<string>()).add(index),
            );
        }
      }
    }
    return this.indexesByStem.get(stem) ?? [];
  }

  /** Whether Kubernetes has set this variable for a Service, to a value that the type cannot mean. */
  isLink(name: string, value: OutsideText, type?: Type): boolean {
    const service = /^(.+?)_(SERVICE_(HOST|PORT\w*)|PORT(_\d+_(TCP|UDP|SCTP)\w*)?)$/.exec(
      name,
    )?.[1];
    const textOf = (ending: string): string =>
      valueIn(this.reader.variables[0]!, `${service}_${ending}`)?.text ?? '';
    const exists = service && /^(tcp|udp|sctp):\/\//.test(textOf('PORT')) && textOf('SERVICE_HOST');
    return Boolean(exists) && !(type && fits(type, value));
  }

  #stemOf({ parent, key, declared }: Choice): string | undefined {
    if (!parent || this.prefix === undefined) return rootStem(this.prefix);
    return childStem(this.#stemOf(parent), wordsOf(key), declared);
  }

  #filled(set: VariableSet, name: string, type?: Type): OutsideText | undefined {
    this.reader.asked.add(name);
    const value = valueIn(set, name);
    return value?.text.trim() && (set.within || !this.isLink(name, value, type))
      ? value
      : undefined;
  }

  /** Items can derive a name that another setting has, which matters only if it is set. */
  #claim(name: string, choice: Choice): void {
    const rival = this.claims.get(name) ?? choice;
    this.claims.set(name, rival);
    const inItem = (rival.declared.path + choice.declared.path).includes('*');
    if (inItem && rival.path !== choice.path)
      this.#conflict(choice.path, `reads ${name}, and so does ${rival.path}`, 'rename one of them');
  }

  /** A setting's variables may be looked at more than once, but a conflict is told once. */
  #conflict(path: string, text: string, fix: string, place?: Place): void {
    if (!this.conflicts.has(path + text))
      this.report.add({ code: 'env_conflict', path, place, text, fix });
    this.conflicts.add(path + text);
  }
}
