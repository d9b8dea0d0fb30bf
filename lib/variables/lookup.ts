import { hostVariables } from '../data/host';
import { append, isBlank, isMapping, own, textOf, type Mapping } from '../data/value';
import { fits, type Type } from '../isa/type';
import type { Place } from '../issues/problem';
import { environmentSet, type VariableSet } from './sets';
import { bestSpelling, readFolder, readLines, type Variable } from './variable';

const LINK = /^(tcp|udp|sctp):\/\//;
const LINK_ENDING = /_(?=SERVICE_(HOST$|PORT)|PORT($|_\d+_(TCP|UDP|SCTP)))/g;

/** A variable that is set, and why it does not count. */
export type Skipped = [Variable, 'blank' | 'repeated' | 'kubernetes link' | 'service binding'];

/** Looks up variables. Settings, `${NAME}` and references all go through this class. */
export class Variables {
  /** The names that have been looked for. */
  readonly asked = new Set<string>();
  /** The names that a Perl file has read through `$ENV{NAME}`. */
  readByPerl: string[] | undefined;
  /** Whether a variable belongs to another command of the program. Only its exact name finds it. */
  isForeign: ((name: string) => boolean) | undefined;
  /** Highest priority first. */
  private readonly sets: readonly VariableSet[];
  /** Each name is read once, so that every reader, and a later override, gets the same value. */
  private readonly read = new Map<string, Variable[]>();
  private listed: string[][] | undefined;
  private index: { spellings: Map<string, string[]>; sorted: string[] } | undefined;

  private caseless: boolean | undefined;

  constructor(
    private readonly env: object = hostVariables(),
    lower: readonly VariableSet[] = [],
    /** Whether to ignore case, even if the environment itself does not. */
    private readonly foldsCase = false,
  ) {
    this.sets = [environmentSet(env), ...lower];
  }

  get hasFetchedSet(): boolean {
    return this.sets.some(({ isFetched }) => isFetched);
  }

  /**
   * What each set has for a name, the winner first. A blank value is returned only if no set has
   * another. `type` is the type of the setting that would take the value. `within` is the dotenv
   * value that is being expanded: in `PATH=${PATH}:bin`, the name means an earlier line or a lower
   * set.
   */
  find(name: string, type?: Type, within?: unknown): Variable[] {
    this.asked.add(name);
    const lines = this.#linesOf(name);
    if (lines.length === 0) return lines;
    const below = lines.slice(lines.findIndex(({ value }) => value === within) + 1);
    const found = below.filter(
      (line, index) =>
        line.setIndex !== below[index - 1]?.setIndex && !this.#isFromPlatform(line, type),
    );
    const filled = found.filter(({ value }) => !isBlank(value));
    return filled.length > 0 ? filled : found.slice(0, 1);
  }

  /** The same as `find`, but with no blank value. The lines that are left out go to `skipped`. */
  filled(name: string, type: Type | undefined, skipped?: Skipped[]): Variable[] {
    const found = this.find(name, type).filter(({ value }) => !isBlank(value));
    const lines = this.#linesOf(name);
    if (skipped && lines.length > found.length) {
      lines.forEach((line, index) => {
        if (!found.includes(line)) skipped.push([line, whySkipped(line, lines[index - 1])]);
      });
    }
    return found;
  }

  /**
   * Each dotenv line and secret file, and each variable of the environment that passes the test. No
   * file is read.
   */
  all(test: (name: string) => boolean): Variable[] {
    return this.sets.flatMap((set, setIndex) => {
      const { within, files, nameOf } = set;
      if (files) {
        return files.map((file): Variable => {
          const place: Place = { kind: 'env', name: file, within };
          return { name: nameOf!(file), value: undefined, place, setIndex, file };
        });
      }
      const names = this.#names()[setIndex]!.filter((name) => setIndex > 0 || test(name));
      return names.flatMap((name) => readLines(set, name, setIndex).slice(0, 1));
    });
  }

  /** The places of all variables that a lookup of this name has found. */
  placesOf(name: string): Place[] {
    return this.read.get(name)?.map(({ place }) => place) ?? [];
  }

  /** For Perl's `$ENV{NAME}`, which is the text of the first set that has the name. */
  readonly textOf = (name: string): string | undefined => {
    this.asked.add(name);
    (this.readByPerl ??= []).push(name);
    return textOf(this.#linesOf(name)[0]?.value);
  };

  /** The variable that wins. This does not mark the name as `asked`, and reads no file. */
  peek(name: string): Variable | undefined {
    const lines = this.sets.flatMap((_, setIndex) => this.#linesIn(setIndex, name, false));
    return lines.find(({ value }) => !isBlank(value));
  }

  has(name: string): boolean {
    return this.#spellingsOf(name).length > 0;
  }

  /** The names, as they are set, that start with this text. */
  startingWith(start: string, most = Infinity): string[] {
    const { sorted, spellings } = this.#index();
    const folded = this.fold(start);
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle]! < folded) low = middle + 1;
      else high = middle;
    }
    const names: string[] = [];
    for (; names.length < most && sorted[low]?.startsWith(folded); low++) {
      const name = spellings.get(sorted[low]!)![0]!;
      if (!this.isForeign?.(name)) names.push(name);
    }
    return names;
  }

  /** The names of all sets, in no order. */
  names(): string[] {
    return this.#names().flat();
  }

  /** The form in which names are compared: in capitals if case is ignored. */
  fold(name: string): string {
    this.caseless ??= this.foldsCase || this.#ignoresCase();
    return this.caseless ? name.toUpperCase() : name;
  }

  /** Whether a Worker's `env` has a binding with this name, whose value has to be awaited. */
  isBinding(name: string): boolean {
    return typeof (own(this.env as Mapping, name) as Mapping | undefined)?.get === 'function';
  }

  /** Whether Kubernetes has set this variable for a Service. */
  isLink({ name, setIndex }: Variable): boolean {
    const textAt = (real: string): string => textOf(own(this.env as Mapping, real)) ?? '';
    // The name of the Service may itself hold such an ending, as `user-service` does.
    const services = Array.from(name.toUpperCase().matchAll(LINK_ENDING), ({ index }) =>
      name.slice(0, index),
    );
    return (
      setIndex === 0 &&
      services.some(
        (service) => LINK.test(textAt(`${service}_PORT`)) && textAt(`${service}_SERVICE_HOST`),
      )
    );
  }

  /**
   * Whether a value was set by the platform, and is not meant for the setting. Kubernetes sets
   * `DB_PORT=tcp://10.0.0.1:5432` for a Service `db`. Such a link is skipped if it does not fit the
   * type, or, where there is no type, if it is a URL like that one.
   */
  #isFromPlatform(variable: Variable, type: Type | undefined): boolean {
    const { name, value } = variable;
    // A Worker's binding to a service looks like an empty mapping.
    if (isMapping(value)) return Object.keys(value).length === 0 && !fits(type, value);
    if (!/_(PORT|SERVICE)/i.test(name)) return false;
    return (type ? !fits(type, value) : LINK.test(textOf(value) ?? '')) && this.isLink(variable);
  }

  #linesOf(name: string): Variable[] {
    let lines = this.read.get(name);
    if (lines) return lines;
    this.read.set(name, (lines = []));
    for (let setIndex = 0; setIndex < this.sets.length; setIndex++)
      for (const line of this.#linesIn(setIndex, name, true)) lines.push(line);
    return lines;
  }

  #linesIn(setIndex: number, name: string, readsFiles: boolean): Variable[] {
    const set = this.sets[setIndex]!;
    if (set.filesFor) return readFolder(set, name, setIndex, readsFiles);
    // Ask the environment directly. It applies its own rule for case, and listing it is slow.
    if (setIndex === 0 && !this.foldsCase) return readLines(set, name, setIndex);
    const spellings = this.#spellingsOf(name).map((spelling) =>
      readLines(set, name, setIndex, spelling),
    );
    return bestSpelling(spellings, this.foldsCase);
  }

  #spellingsOf(name: string): string[] {
    return this.#index().spellings.get(this.fold(name)) ?? [];
  }

  #index(): NonNullable<Variables['index']> {
    if (this.index) return this.index;
    const spellings = new Map<string, string[]>();
    for (const name of new Set(this.names())) append(spellings, this.fold(name), name);
    return (this.index = { spellings, sorted: [...spellings.keys()].sort() });
  }

  #names(): string[][] {
    return (this.listed ??= this.sets.map((set) => set.names()));
  }

  /** On Windows, `process.env` ignores case. A copy of it, or that of a worker thread, does not. */
  #ignoresCase(): boolean {
    const [names = []] = this.#names();
    const name = names.find((candidate) => /[a-z]/i.test(candidate)) ?? '';
    const other = /[a-z]/.test(name) ? name.toUpperCase() : name.toLowerCase();
    return Object.hasOwn(this.env, other) && !names.includes(other);
  }
}

function whySkipped({ value, setIndex }: Variable, later: Variable | undefined): Skipped[1] {
  if (later?.setIndex === setIndex) return 'repeated';
  if (isBlank(value)) return 'blank';
  return isMapping(value) ? 'service binding' : 'kubernetes link';
}
