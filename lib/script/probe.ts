import { Flags, type Flag } from '../flags/flags';
import { policyOf } from '../issues/policy';
import { Report } from '../issues/report';
import type { Outline } from '../schema/declarations';

/** What a flag would do if it were passed to the load. */
export interface Effect {
  takesNext: boolean;
  /** The paths of the settings that the flag sets. */
  paths: string[];
}

/** A flag reader for trying flags out. Its values and problems never reach the load. */
export function scratchFlags({ root, renames }: Outline): Flags {
  return new Flags(root, new Report(policyOf({})), renames);
}

/** Tries a flag before the load. Returns `undefined` if the flag would set nothing. */
export function probe(outline: Outline, flag: Omit<Flag, 'place'>): Effect | undefined {
  const flags = scratchFlags(outline);
  const argumentCount = flags.read({ ...flag, place: { kind: 'argv' } });
  const paths = [...flags.given.keys(), ...flags.within.keys()];
  return paths.length > 0 ? { takesNext: argumentCount === 2, paths } : undefined;
}
