import { Flags, type Flag } from '../flags/flags';
import { policyOf } from '../issues/policy';
import { Report } from '../issues/report';
import type { Outline } from '../schema/declarations';

/** What a flag would do. */
export interface Effect {
  takesNext: boolean;
  /** The settings that it sets. */
  paths: string[];
}

/** A reader of flags whose findings go nowhere. */
export function scratchFlags({ root, renames }: Outline): Flags {
  return new Flags(root, new Report(policyOf({})), renames);
}

/** Tries a flag ahead of the load. It gives `undefined` for one that would set nothing. */
export function probe(outline: Outline, flag: Omit<Flag, 'place'>): Effect | undefined {
  const flags = scratchFlags(outline);
  const argumentCount = flags.read({ ...flag, place: { kind: 'argv' } });
  const paths = [...flags.given.keys(), ...flags.within.keys()];
  return paths.length > 0 ? { takesNext: argumentCount === 2, paths } : undefined;
}
