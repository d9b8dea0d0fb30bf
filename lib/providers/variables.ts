import { isBlank, isMapping, own, textOf, type Mapping } from '../data/value';
import type { Place } from '../issues/problem';
import type { Report } from '../issues/report';
import { squash } from '../issues/suggest';
import { candidateOf, NO_CANDIDATES, type Candidate, type Verdict } from '../layers/candidate';
import { FileReference } from '../references/reference';
import { isLeaf, type Declaration } from '../structure/declaration';
import { wordsOf } from '../structure/paths';
import { childPosition, type Position } from '../structure/position';
import type { Rename } from '../structure/renames';
import { admitsKey, ofOtherVariant } from '../structure/unknown-key';
import { itemsNamed, namesWithin } from '../variables/added';
import { Bindings, type Bound } from '../variables/bindings';
import { keysWithin } from '../variables/keys';
import type { Skipped, Variables } from '../variables/lookup';
import type { Naming } from '../variables/names';
import { isNamesake, isShellVariable } from '../variables/shell';
import { Stems } from '../variables/stems';
import { reportUnread } from '../variables/unread';
import type { Absence, HeldInput, Provider } from './provider';

export interface VariableInputs {
  structure: Declaration;
  renames: readonly Rename[];
  report: Report;
  variables: Variables;
  naming: Naming;
  /** Whether a dotenv value is blank once its `${…}` are expanded. */
  expandsToNothing: (value: unknown) => boolean;
  /** Whether references are left unfetched, so that the items of a list or a map are not known. */
  isOffline: boolean;
  /** Throws unless the heap has room for one more candidate, or for so many bytes. */
  reserve: (bytes?: number) => void;
}

/** Provides the environment, dotenv files and secrets folders. */
export class VariableProvider implements Provider {
  private readonly bindings: Bindings;

  constructor(
    private readonly given: VariableInputs,
    private readonly precedence: number,
  ) {
    const { structure, renames, report, variables, naming, expandsToNothing } = given;
    const stems = new Stems(naming, variables, renames);
    this.bindings = new Bindings(structure, stems, variables, report, expandsToNothing);
  }

  candidatesFor(position: Position): readonly Candidate[] {
    const skipped: Skipped[] = [];
    const given = this.bindings.given(position, skipped);
    if (given.length + skipped.length === 0) return NO_CANDIDATES;
    const candidates = given.map((variable) => {
      const isAccident = isShellVariable(variable) && isNamesake(variable, position.declared);
      return this.#candidate(variable, isAccident ? 'shell variable' : undefined);
    });
    for (const [variable, verdict] of skipped) candidates.push(this.#candidate(variable, verdict));
    return candidates;
  }

  keysWithin(position: Position, baseOf: () => Mapping | undefined): readonly Candidate[] {
    if (this.given.naming.hasSeparator) this.#reserveForNames(position);
    const names = namesWithin(position, this.bindings);
    const base = names.length > 0 && baseOf();
    if (!base) return NO_CANDIDATES;
    return names.flatMap(([name, ending]) => this.#keyCandidates(position, base, name, ending));
  }

  placeBelow(position: Position): Place | undefined {
    return this.bindings.below(position);
  }

  *itemsOf(
    position: Position,
    known: readonly string[],
    removed: readonly string[],
  ): Iterable<[string, Place]> {
    const { naming, report } = this.given;
    const isKnown = new Set(known);
    const added = [...itemsNamed(position, this.bindings.stems, known)].filter(
      (key) => !position.declared.isList || !isKnown.has(key),
    );
    // Without `env_separator`, variables add no keys to a map, and so bring none back.
    for (const key of naming.hasSeparator ? [...removed, ...added] : added) {
      const place = this.bindings.placeAtOrBelow(childPosition(position, key));
      if (place && (isKnown.has(key) || admitsKey(position, key, place, report)))
        yield [key, place];
    }
  }

  variablesOf(position: Position): readonly string[] {
    return this.bindings.namesOf(position);
  }

  /**
   * Of the environment, only the variables that look like ours, or that are named like a branch or
   * an `env`.
   */
  unreadInputs(isRead: (place: Place) => boolean): HeldInput[] {
    const { structure, variables, naming } = this.given;
    const { owners, unplaced } = this.bindings;
    const branches = [...structure.children!].flatMap(([key, each]) =>
      isLeaf(each) ? [] : `${wordsOf(key)}_`,
    );
    const named = new Set([...owners].flatMap(([name, { env }]) => (env ? squash(name) : [])));
    const keys = new Set([...structure.children!.keys()].map(squash));
    const isListed = (name: string): boolean => {
      const ownPart = naming.ownPart(name);
      if (ownPart && (ownPart !== name || keys.has(squash(name.split(/__|[^\w-]/, 1)[0]!))))
        return true;
      const capitals = name.toUpperCase();
      return (
        branches.some((start) => capitals.startsWith(start)) ||
        (named.size > 0 && named.has(squash(name)))
      );
    };
    const listed = variables
      .all(isListed)
      .filter(({ name, place }) => !isRead(place) && !variables.isForeign?.(name));
    return listed.map((variable) => {
      const folded = variables.fold(variable.name);
      const isExcused = unplaced.has(folded) && !unplaced.get(folded);
      const isRival =
        variable.file !== undefined && variables.peek(variable.name)?.fault !== undefined;
      return {
        place: variable.place,
        text: textOf(variable.value),
        isFile: variable.file !== undefined,
        isSettled: isExcused || isRival || variables.isLink(variable),
      };
    });
  }

  reportUnused(absences: readonly Absence[]): void {
    const { variables, naming, isOffline, report } = this.given;
    if (naming.stems.length === 0) return;
    for (const { position, tagPrecedence = Infinity } of absences) {
      for (const { name, setIndex } of this.bindings.meantFor(position)) {
        // A variable is no mistake if something above it has closed its section or switched the
        // variant.
        const isMistake = this.precedence - setIndex >= tagPrecedence;
        const fix = isMistake ? ofOtherVariant(position.parent!.declared, position.key) : undefined;
        this.bindings.unplaced.set(variables.fold(name), fix);
      }
    }
    reportUnread(this.bindings, variables, !isOffline, report);
  }

  #candidate(variable: Bound, verdict?: Verdict, keys?: string[]): Candidate {
    const { value, place, namesFile, setIndex } = variable;
    const precedence = this.precedence - setIndex;
    return candidateOf(
      namesFile ? new FileReference(value) : value,
      {
        kind: 'variable',
        precedence,
        place,
        variable,
        keys,
        isOutside: true,
        isHidden: variable.isFetched,
      },
      verdict,
    );
  }

  /** Even sorting out the names below a leaf can fill the heap, so they are counted first. */
  #reserveForNames(position: Position): void {
    const { variables, reserve } = this.given;
    const holder = (position.declared.type?.isRest && position.parent) || position;
    for (const stem of this.bindings.stems.of(holder))
      reserve(300 * variables.startingWith(stem).length);
  }

  /** `ending` is what follows the leaf's own name in the variable's name. */
  #keyCandidates(position: Position, base: Mapping, name: string, ending: string): Candidate[] {
    const { variables, naming, reserve } = this.given;
    reserve();
    const type = position.declared.type!;
    const exists = (keys: readonly string[] | undefined): boolean =>
      keys?.reduce<unknown>((at, key) => (isMapping(at) ? own(at, key) : undefined), base) !==
      undefined;
    // `…_LOG_FILE` names a file for the key `log` if that key exists. Otherwise it is the key
    // `log_file`.
    const asKey = keysWithin(type, base, ending, name, naming);
    const asFile = keysWithin(type, base, ending.replace(/_FILE$/i, ''), name, naming);
    const namesFile = !exists(asKey) && asFile !== undefined && (!asKey || exists(asFile));
    const keys = namesFile ? asFile : asKey;
    if (!keys && type.isRest) {
      const fix = `'${position.key}' does not take keys nested so deeply`;
      this.bindings.unplaced.set(variables.fold(name), fix);
    }
    if (!keys || (!exists(keys) && !this.#mayAddKey(position, name))) return [];
    return variables.find(name).map((variable) => {
      const verdict = isBlank(variable.value) ? 'blank' : undefined;
      return this.#candidate(namesFile ? { ...variable, namesFile } : variable, verdict, keys);
    });
  }

  /**
   * With the separator `_`, a `Rest` that is not sensitive takes no file of `secrets_dir`. The
   * secret of another program may just start with the same word, and would be shown.
   */
  #mayAddKey({ declared }: Position, name: string): boolean {
    const { variables, naming } = this.given;
    const showsKeys = declared.type!.isRest && !declared.sensitive;
    return !showsKeys || naming.separator !== '_' || !variables.peek(name)?.file;
  }
}
