import type { Issue } from '../issues/issue';
import type { Place, Problem, Reference } from '../issues/problem';
import { NO_CANDIDATES, type Candidate } from '../layers/candidate';
import type { Step } from '../references/steps';
import type { Task } from '../references/tasks';
import type { Declaration } from '../structure/declaration';
import { childPosition, type Position } from '../structure/position';
import type { Rename } from '../structure/renames';

/**
 * The record of one leaf, branch or item: what was given for it, and what won. The checks, the
 * `Node` tree and `explain` all read this record.
 */
export interface Choice extends Task, Position {
  parent?: Choice;
  /**
   * The candidates that took part, each with its verdict. The default is there only if it was
   * tried.
   */
  candidates: readonly Candidate[];
  /** The candidates that could not take part, such as a blank variable. Each has its verdict. */
  excluded?: Candidate[];
  /**
   * What the value is made of. There are several only where mappings merge. For a branch they hold
   * the data that references gave, and for appended lists there is one with all the items.
   */
  winners: readonly Candidate[];
  /** A leaf's checked value. */
  value?: unknown;
  /** What a custom type made that value of, so that a reload can tell whether it has changed. */
  unchecked?: unknown;
  /** Whether a leaf's value comes from anything but its own default. */
  isConfigured?: boolean;
  /** The last reference that was followed. */
  reference?: Reference;
  /** Absent for a leaf, and for a section that is off or has failed. */
  children?: Map<string, Choice>;
  /** The leaf that picks a section's variant. It is resolved before the other children. */
  tag?: Choice;
  /** The variant that each candidate of the tag names, from the winner down. */
  tagHistory?: readonly TagUse[];
  /** What the config has for the fields of other variants, by key. */
  leftOut?: Map<string, Candidate[]>;
  /** The renamed keys of its data that another setting has yet to take. */
  movedOut?: Map<Rename, Candidate[]>;
  /** The variable or flag that has turned this optional section on. */
  cause?: Place;
  /** Whether `null` or an override has kept flags and variables from adding to this section. */
  isClosed?: boolean;
  /** Whether a secret has gone into this leaf, though it is not sensitive. */
  isTainted?: boolean;
  /** For the root, the names of the variables that references and `${…}` have looked for. */
  referencedVariables?: ReadonlySet<string>;
  /** For the root, what references and `${…}` have read. A reload compares these. */
  steps?: readonly Step[];
  /** What reading it throws. */
  deferred?: Issue;
  /** Whether it only checks a default that is not in use. */
  isTrial?: boolean;
}

/** One candidate of a tag. */
export interface TagUse {
  candidate: Candidate;
  /** Absent if it names no variant, or if only a fetch would tell which. */
  variant: Declaration | undefined;
  /** The variants that the candidates above it name. */
  above: readonly Declaration[];
}

export function rootChoice(declared: Declaration, path = declared.path): Choice {
  return { declared, key: '', path, candidates: NO_CANDIDATES, winners: NO_CANDIDATES };
}

export function childChoice(parent: Choice, key: string, field?: Declaration): Choice {
  const { declared, path } = childPosition(parent, key, field);
  return {
    declared,
    parent,
    key,
    path,
    candidates: NO_CANDIDATES,
    winners: NO_CANDIDATES,
    isTrial: parent.isTrial,
    // An object that has these fields from the start does not have to grow.
    stems: undefined,
    work: undefined,
    isConfigured: false,
    value: undefined,
  };
}

/** The number of keys in its path. */
export function depthOf({ parent }: Choice): number {
  return parent ? depthOf(parent) + 1 : 0;
}

export function ancestorAt(choice: Choice, depth: number): Choice {
  return depthOf(choice) > depth ? ancestorAt(choice.parent!, depth) : choice;
}

/**
 * Whether a problem has left it with nothing. A plain branch keeps its children whatever happens.
 */
export function hasFailed(choice: Choice): choice is Choice & { problem: Problem } {
  return choice.problem !== undefined && !choice.children;
}

/** Visits a choice and all below it, in declared order. */
export function visit(choice: Choice, action: (choice: Choice) => void): void {
  action(choice);
  if (choice.tag && !choice.children) visit(choice.tag, action);
  choice.children?.forEach((child) => visit(child, action));
}
