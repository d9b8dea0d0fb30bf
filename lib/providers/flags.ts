import { Flags, type FlagValue } from '../flags/flags';
import type { Place } from '../issues/problem';
import type { Report } from '../issues/report';
import { candidateOf, NO_CANDIDATES, type Candidate, type Verdict } from '../layers/candidate';
import type { Declaration } from '../structure/declaration';
import type { Position } from '../structure/position';
import type { Rename } from '../structure/renames';
import { reportUnknownKey } from '../structure/unknown-key';
import type { Absence, HeldInput, Provider } from './provider';

export interface FlagInputs {
  structure: Declaration;
  renames: readonly Rename[];
  report: Report;
  /** Hands the command line to a reader. Absent if the load has no command line. */
  setFlags: ((flags: Flags) => void) | undefined;
}

export class FlagProvider implements Provider {
  private readonly flags: Flags;
  private readonly report: Report;

  constructor(
    { structure, renames, report, setFlags }: FlagInputs,
    private readonly precedence: number,
  ) {
    this.flags = new Flags(structure, report, renames);
    this.report = report;
    setFlags!(this.flags);
  }

  candidatesFor({ path }: Position): readonly Candidate[] {
    const flag = this.flags.given.get(path);
    if (!flag) return NO_CANDIDATES;
    const replaced = this.flags.replaced.get(path)?.toReversed() ?? [];
    return [this.#candidate(flag), ...replaced.map((each) => this.#candidate(each, 'repeated'))];
  }

  keysWithin({ path }: Position): readonly Candidate[] {
    const flags = this.flags.within.get(path) ?? [];
    return flags.toReversed().map((flag) => this.#candidate(flag));
  }

  placeBelow({ path }: Position): Place | undefined {
    const [place] = this.flags.below.get(path)?.values() ?? [];
    return place;
  }

  itemsOf({ path }: Position): Iterable<[string, Place]> {
    return this.flags.below.get(path) ?? [];
  }

  /** `Flags` has already reported the unknown ones, so none needs advice. */
  unreadInputs(isRead: (place: Place) => boolean): HeldInput[] {
    const { unread, given, within } = this.flags;
    const parsed = [...given.values(), ...[...within.values()].flat()].map(({ place }) => place);
    const unused = [...unread, ...parsed].filter((place) => !isRead(place));
    return unused.map((place) => ({ place, isSettled: true }));
  }

  /**
   * A flag for a field of another variant is an unknown key, unless an override picked the variant.
   */
  reportUnused(absences: readonly Absence[]): void {
    const reported = new Set<string>();
    for (const { position, tagPrecedence = Infinity } of absences) {
      const { parent, key, path } = position;
      const place =
        tagPrecedence <= this.precedence && this.flags.below.get(parent!.path)?.get(key);
      if (!place || reported.has(path)) continue;
      reported.add(path);
      reportUnknownKey(parent!.declared, parent!.path, key, place, this.report);
    }
  }

  #candidate({ value, place, keys }: FlagValue, verdict?: Verdict): Candidate {
    return candidateOf(value, { kind: 'flag', precedence: this.precedence, place, keys }, verdict);
  }
}
