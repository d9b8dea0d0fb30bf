import { isBlank } from '../data/value';
import { hasMember } from '../isa/type';
import type { Place, PlainProblem } from '../issues/problem';
import type { Report } from '../issues/report';
import { childrenOf, isLeaf, type Declaration } from '../structure/declaration';
import { splitAtHumps } from '../structure/paths';
import { childPosition, type Position } from '../structure/position';
import { renamedTo } from '../structure/renames';
import { itemsNamed, namesWithin } from './added';
import type { Skipped, Variables } from './lookup';
import { bindingsOf } from './names';
import type { Stems } from './stems';
import type { Variable } from './variable';

/** A variable that is set for a setting. `namesFile` marks `NAME_FILE`, which holds a path. */
export interface Bound extends Variable {
  namesFile?: boolean;
}

const NONE: readonly never[] = [];

/** Finds the variables that belong to each setting. */
export class Bindings {
  /** The declaration that reads each name. A `*` stands for an item, as in `APP_HOSTS_*_PORT`. */
  readonly owners = new Map<string, Declaration>();
  /** The leaves that take a mapping, by the name of their variable. */
  readonly mappings = new Map<string, Position>();
  /**
   * The variables whose setting is absent, as in a section that is off. The value is the fix to
   * suggest, or `undefined` if the variable is no mistake.
   */
  readonly unplaced = new Map<string, string | undefined>();
  private readonly patterns: Map<Declaration, readonly string[]>;
  /** The first setting that has read each variable which is set. */
  private readonly claims = new Map<string, Position>();
  private readonly reported = new Set<string>();
  private owned: Set<string> | undefined;

  constructor(
    root: Declaration,
    readonly stems: Stems,
    readonly variables: Variables,
    private readonly report: Report,
    /** Whether a dotenv value is blank once its `${…}` are expanded. */
    private readonly expandsToNothing: (value: unknown) => boolean,
  ) {
    this.patterns = bindingsOf(root, stems.naming, splitAtHumps);
    for (const [declared, names] of this.patterns) {
      for (const name of names) {
        const rival = this.owners.get(name);
        // Leaves may share a variable only if each of them names it.
        if (!rival) this.owners.set(name, declared);
        else if ((!declared.env || !rival.env) && rival.path !== declared.path)
          this.#conflict(
            declared.path,
            `reads ${name}, and so does ${rival.path}`,
            "give one of them its own 'env', or rename it",
          );
      }
    }
  }

  namesOf(position: Position): readonly string[] {
    const { declared } = position;
    if (declared.env ?? !declared.isa) return declared.env ?? NONE;
    const names = this.stems.of(position).map((stem) => this.stems.naming.nameOf(stem));
    // A key such as `k8s` has several spellings. Skip one that is another setting's usual name.
    const [own = ''] = this.patterns.get(declared) ?? [];
    return names.filter((name) => name === own || own.includes('*') || !this.owners.has(name));
  }

  /**
   * The variables that are set for a leaf or a whole section, the winner first. Those that do not
   * count, such as a blank one, are added to `skipped`.
   */
  given(position: Position, skipped?: Skipped[]): readonly Bound[] {
    const { declared } = position;
    if (this.stems.naming.stems.length === 0 && !declared.env) return NONE;
    const type = isLeaf(declared) ? declared.type : undefined;
    const found: Bound[] = [];
    for (const name of this.namesOf(position)) {
      if (!declared.env && hasMember(type, 'HashRef', 'Dict', 'custom', 'Any', 'Json'))
        this.mappings.set(name, position);
      const before = found.length;
      for (const variable of this.variables.filled(name, type, skipped)) found.push(variable);
      if (this.variables.find(`${name}_FILE`).length > 0 && !this.#isOwned(name, declared)) {
        for (const file of this.variables.filled(`${name}_FILE`, undefined, skipped))
          found.push({ ...file, namesFile: true });
      }
      if (found.length === before) continue;
      this.#claim(name, position);
      if (this.stems.old.size > 0) this.#adviseIfOld(name, position, found[before]!);
    }
    return found.length > 1 ? this.#byPrecedence(found, position) : found;
  }

  #byPrecedence(found: Bound[], { path }: Position): Bound[] {
    const [first, second] = found.sort((a, b) => a.setIndex - b.setIndex) as [Bound, Bound];
    const isPair =
      second.namesFile &&
      second.setIndex === first.setIndex &&
      second.name === `${first.name}_FILE`;
    if (isPair && this.isSet(first) && this.isSet(second))
      this.#conflict(
        path,
        `both ${first.name} and ${second.name} are set`,
        'unset one',
        first.place,
      );
    return found;
  }

  #adviseIfOld(name: string, position: Position, { place }: Variable): void {
    if (this.stems.old.has(name + this.stems.naming.separator))
      this.#reportOnce({ ...renamedTo(this.namesOf(position)[0]!), path: position.path, place });
  }

  isSet({ value }: Variable): boolean {
    return !this.expandsToNothing(value);
  }

  /** The place of a variable that is set for this setting, or for any setting below it. */
  placeAtOrBelow(position: Position): Place | undefined {
    return (
      this.given(position).find((variable) => this.isSet(variable))?.place ?? this.below(position)
    );
  }

  below(position: Position): Place | undefined {
    let place = namesWithin(position, this)
      .flatMap(([name]) => this.variables.find(name))
      .find((variable) => isFilled(variable) && this.isSet(variable))?.place;
    for (const [key, child] of childrenOf(position.declared))
      place ??= this.placeAtOrBelow(childPosition(position, key, child));
    for (const key of itemsNamed(position, this.stems))
      place ??= this.placeAtOrBelow(childPosition(position, key));
    return place;
  }

  /** The variables that this setting would read if it were present. */
  meantFor(position: Position): Variable[] {
    const names = [...this.namesOf(position), ...this.stems.below(position).map(([name]) => name)];
    return names.flatMap((name) => this.variables.peek(name) ?? []);
  }

  /** Whether the structure gives this name to a setting. */
  owns(name: string): boolean {
    const fold = (text: string): string => this.variables.fold(text);
    this.owned ??= new Set([...this.owners.keys()].map(fold));
    return this.owned.has(fold(name));
  }

  /** Whether `NAME_FILE` is another leaf's own variable. */
  #isOwned(name: string, declared: Declaration): boolean {
    const spellings = declared.env ? [name] : [name, ...(this.patterns.get(declared) ?? [])];
    return spellings.some((spelling) => this.owns(`${spelling}_FILE`));
  }

  /** An item's key can produce the name of another setting. That matters only if it is set. */
  #claim(name: string, position: Position): void {
    const rival = this.claims.get(name) ?? position;
    this.claims.set(name, rival);
    const inItem = rival.declared.inItem ?? position.declared.inItem;
    if (inItem && rival.path !== position.path)
      this.#conflict(
        position.path,
        `reads ${name}, and so does ${rival.path}`,
        'rename one of them',
      );
  }

  #conflict(path: string, text: string, fix: string, place?: Place): void {
    this.#reportOnce({ code: 'env_conflict', path, place, text, fix });
  }

  /** A setting's variables may be looked up several times, but each problem is reported once. */
  #reportOnce(problem: PlainProblem): void {
    const identity = problem.path! + problem.text;
    if (!this.reported.has(identity)) this.report.add(problem);
    this.reported.add(identity);
  }
}

function isFilled({ value }: Variable): boolean {
  return !isBlank(value);
}
