import type { Issue } from '../issues/issue';
import type { Place, Problem, Reference } from '../issues/problem';
import type { Candidate } from '../layers/merge';
import type { Task } from '../references/tasks';
import type { Declaration } from '../structure/declaration';
import { childPosition, type Position } from '../structure/position';

/** What won at one path. An item of a section has one like any branch. */
export interface Choice extends Task, Position {
  parent?: Choice;
  /** What was written: several entries only where mappings merge. */
  winners: readonly Candidate[];
  /** A leaf's checked value. */
  value?: unknown;
  /** What a custom type made that value of. */
  input?: unknown;
  isConfigured?: boolean;
  /** The last reference that was followed. */
  reference?: Reference;
  /** Absent for a leaf, and for a section that is off or has failed. */
  children?: Map<string, Choice>;
  /** The leaf that picks its variant. It is resolved before the other children. */
  tag?: Choice;
  /** Whether a flag or a variable of that rank, for that child, was meant for another variant. */
  leavesOut?: (key: string, rank: number) => boolean;
  /** The keys for which something was written that a switch of its variant has left out. */
  leftOut?: Set<string>;
  /** The variable or flag without which this item or optional section would not be there. */
  cause?: Place;
  /** What reading it throws. */
  deferred?: Issue;
  /** Whether it only tries a default that is not in use. */
  trial?: boolean;
}

export const NO_ENTRIES: readonly Candidate[] = [];

export function rootChoice(declared: Declaration, path = declared.path): Choice {
  return { declared, key: '', path, winners: [] };
}

export function childChoice(parent: Choice, key: string, field?: Declaration): Choice {
  const { declared, path } = childPosition(parent, key, field);
  return {
    declared,
    parent,
    key,
    path,
    winners: NO_ENTRIES,
    trial: parent.trial,
    // With these in place from the start, no choice has to grow.
    stems: undefined,
    work: undefined,
    waiters: undefined,
    isConfigured: false,
    value: undefined,
  };
}

/** Whether a problem has left it with nothing. A plain branch keeps its children whatever happens. */
export function hasFailed(choice: Choice): choice is Choice & { problem: Problem } {
  return choice.problem !== undefined && !choice.children;
}

/** Visits a choice and all below it, in order. */
export function visit(choice: Choice, action: (choice: Choice) => void): void {
  action(choice);
  if (choice.tag && !choice.children) visit(choice.tag, action);
  choice.children?.forEach((child) => visit(child, action));
}
