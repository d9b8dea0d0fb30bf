/* Where a reference or a placeholder stands. */
import { Template } from '../data/value';
import type { Type } from '../isa/type';
import type { Reference } from '../issues/problem';
import { isLeaf, type Declaration } from '../structure/declaration';
import { variableMaker, type Maker } from './lineage';
import type { Task } from './tasks';

/** What text is expanded for: a setting, or a dotenv variable. */
export interface Owner extends Task {
  declared?: Declaration;
  value?: unknown;
  reference?: Reference;
  trial?: boolean;
}

export interface Scope {
  owner: Owner;
  /** What its value goes into. */
  user: Maker;
  /** Whether it gives all of that, and then the type that has to take it. */
  whole: boolean;
  type?: Type;
  /** Whether it is all of its text. Any other may be a part of a password, and is not named. */
  alone: boolean;
  /** The text, if that is a dotenv value. */
  within?: Template;
}

/** What holds for a placeholder that gives only a part of a value. */
export const PART = { whole: false, type: undefined };

export function typeOf({ declared }: Owner): Type | undefined {
  return declared && isLeaf(declared) ? declared.type : undefined;
}

export function scopeOf(text: unknown, owner: Owner, type: Type | undefined): Scope {
  const within = text instanceof Template ? text : undefined;
  const user = within ? variableMaker(within.name) : owner.path;
  return { owner, user, whole: true, type, alone: true, within };
}
