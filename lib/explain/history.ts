/*
 * Gathers everything that was given for each leaf. A leaf's own record has only what reached the
 * leaf. What lost at a branch above, such as a file that a section's JSON variable replaced, is in
 * that branch's record, and is carried down from there. No verdict is made here.
 */
import { append, inert, isList, isMapping, OutsideText } from '../data/value';
import { readJson } from '../isa/outside';
import type { Place } from '../issues/problem';
import { identify } from '../checks/unused-inputs';
import { isBound, type Candidate, type Verdict } from '../layers/candidate';
import { candidatesByKey, withValue } from '../layers/merge';
import { asReference } from '../references/reference';
import { defaultOf } from '../resolve/candidates';
import { childChoice, type Choice } from '../resolve/choice';
import { candidatesForRest } from '../resolve/rest';
import { isLeaf } from '../structure/declaration';

/** A candidate with its verdict, which may have been made at a branch above the leaf. */
export interface Entry {
  candidate: Candidate;
  verdict: Verdict | undefined;
  /** The branch where it lost or failed, if it never reached the leaf. */
  stoppedAt?: Choice;
  /**
   * Whether its value is for that whole branch: a `null`, a blank, or a reference that gave no
   * data.
   */
  isForBranch?: boolean;
  /** Only for sorting: the higher comes first. */
  order: number;
}

export interface History {
  leaf: Choice;
  entries: Entry[];
}

/** Where a walk down the tree has got to. */
interface Level {
  choice: Choice;
  /**
   * The same setting without overrides. Only there were the flags and variables below an override
   * looked up.
   */
  base: Choice | undefined;
  carried: readonly Entry[];
}

/** The history of each leaf at or below the setting that the keys lead to from the root. */
export function historiesOf(root: Choice, base: Choice, keys: readonly string[]): History[] {
  const histories: History[] = [];
  const orders = new Map<Place | undefined, number>();

  function descend({ choice, base, carried }: Level, depth: number): void {
    const own = ownEntries(choice, base === choice ? undefined : base, depth, orders);
    if (isLeaf(choice.declared)) {
      const entries = [...own, ...carried].sort((a, b) => b.order - a.order);
      return void histories.push({ leaf: choice, entries });
    }
    const stopped = own.filter((entry) => !isHandedDown(entry, choice));
    const lost = [...carried, ...stopped.map((entry) => ({ ...entry, stoppedAt: choice }))];
    const carriedTo = splitByKey(choice, lost, orders);
    for (const child of childrenToShow(choice, keys[depth])) {
      const level = {
        choice: child,
        base: base?.children?.get(child.key),
        carried: carriedTo(child.key),
      };
      descend(level, depth + 1);
    }
  }

  descend({ choice: root, base, carried: [] }, 0);
  return histories;
}

/**
 * The fields of a section that is off or has failed are shown too, with no value. So is a field
 * that was asked for.
 */
function childrenToShow(choice: Choice, wanted: string | undefined): Choice[] {
  const { children, declared, tag } = choice;
  const childAt = (key: string): Choice => {
    const variants = [declared, ...(declared.variants?.values() ?? [])];
    const field = variants.find((each) => each.children?.has(key))?.children!.get(key);
    return children?.get(key) ?? (key === tag?.key ? tag : childChoice(choice, key, field));
  };
  if (wanted !== undefined) return [childAt(wanted)];
  if (children) return [...children.values()];
  return (declared.tag ? [declared.tag] : [...(declared.children?.keys() ?? [])]).map(childAt);
}

/**
 * `orders` remembers where each flag and variable of a section stands: above the config, and below
 * a leaf's own.
 */
function ownEntries(
  choice: Choice,
  base: Choice | undefined,
  depth: number,
  orders: Map<Place | undefined, number>,
): Entry[] {
  const recorded = [...choice.candidates, ...(choice.excluded ?? [])];
  const entries = recorded.map((candidate) => ({ candidate, verdict: candidate.verdict }));

  const known = new Set(recorded.filter(isBound).map(({ input }) => identify(input.place!)));
  const isUnknown = (each: Candidate): boolean =>
    isBound(each) && !known.has(identify(each.input.place!));
  for (const candidate of base?.candidates.filter(isUnknown) ?? [])
    entries.push({ candidate, verdict: undefined });
  for (const candidate of base?.excluded?.filter(isUnknown) ?? [])
    entries.push({ candidate, verdict: candidate.verdict });

  const wasTried = recorded.some(({ input }) => input.kind === 'default');
  const untried = !wasTried && defaultOf(choice);
  if (untried) entries.push({ candidate: untried, verdict: undefined });

  return entries.map((entry) => {
    const { place, precedence, kind } = entry.candidate.input;
    if (isLeaf(choice.declared) && kind !== 'config')
      return { ...entry, order: kind === 'default' ? -Infinity : precedence };
    if (isBound(entry.candidate)) orders.set(place, depth + precedence / 1e9);
    return { ...entry, order: orders.get(place) ?? precedence };
  });
}

/** Whether the branch's children have got its data, and so have it in their own records. */
function isHandedDown({ candidate, verdict }: Entry, branch: Choice): boolean {
  if (verdict !== 'used' || candidate.value === null) return false;
  const hasFailedHere = branch.problem !== undefined && !isData(candidate.value, branch);
  return !hasFailedHere && branch.winners.length > 0 && branch.children !== undefined;
}

function isData(value: unknown, { declared: { children } }: Choice): boolean {
  const isReference = asReference(value) && !children?.has('source') && !children?.has('ref');
  return isList(value) || (isMapping(value) && !isReference);
}

/** Gives, for the key of a child, the part of each lost entry that was meant for that child. */
function splitByKey(
  branch: Choice,
  lost: readonly Entry[],
  orders: ReadonlyMap<Place | undefined, number>,
): (key: string) => Entry[] {
  const forAll: Entry[] = [];
  const byKey = new Map<string, Entry[]>();
  const { restKey, tag } = branch.declared;
  for (const entry of lost) {
    const data = entry.isForBranch ? undefined : dataOf(entry.candidate, branch);
    if (!data) {
      forAll.push({ ...entry, isForBranch: true });
      continue;
    }
    const candidates = candidatesByKey([data]);
    if (restKey) candidates.set(restKey, candidatesForRest(branch, [data]));
    // The tag of a section that has failed has a record of its own.
    if (branch.tag && entry.verdict === 'used' && entry.stoppedAt === branch)
      candidates.delete(tag!);
    candidates.forEach(([part], key) => part && append(byKey, key, { ...entry, candidate: part }));
  }
  branch.leftOut?.forEach((candidates, key) => {
    for (const candidate of candidates) {
      const order = orders.get(candidate.input.place) ?? candidate.input.precedence;
      append(byKey, key, { candidate, verdict: 'other variant', stoppedAt: branch, order });
    }
  });
  return (key) => [...forAll, ...(byKey.get(key) ?? [])];
}

/**
 * The mapping or list that a candidate is, or that its JSON spells. Nothing is fetched or expanded.
 */
function dataOf(candidate: Candidate, branch: Choice): Candidate | undefined {
  if (isData(candidate.value, branch)) return candidate;
  if (!(candidate.value instanceof OutsideText)) return undefined;
  try {
    const json = inert(readJson(candidate.value));
    return isList(json) || isMapping(json) ? withValue(candidate, json) : undefined;
  } catch {
    // It breaks a limit, which is no problem for a value that has lost.
    return undefined;
  }
}
