/* Reads the variables that one set has for a name. */
import { isBlank, textOf } from '../data/value';
import { ConfigError } from '../issues/issue';
import type { Place, PlainProblem } from '../issues/problem';
import type { VariableSet } from './sets';

export interface Variable {
  name: string;
  /** Text from outside, or a Worker's JSON. */
  value: unknown;
  place: Place;
  /** The index of its set. */
  setIndex: number;
  /** The file that holds its value, if it is from a secrets folder. */
  file?: string;
  /** Whether it comes from a reference in `dotenv`. Its value may then be a secret. */
  isFetched?: true;
  /** Why its value cannot be used. */
  fault?: PlainProblem;
}

/** What the environment or a dotenv file has for one spelling of a name, the last line first. */
export function readLines(
  set: VariableSet,
  name: string,
  setIndex: number,
  spelling = name,
): Variable[] {
  return set.valuesOf(spelling).map((value) => {
    const place: Place = { kind: 'env', name: spelling, within: set.within };
    return { name, value, place, setIndex, isFetched: set.isFetched };
  });
}

/**
 * The lines of the first spelling that has a value. With `mustAgree`, it is a conflict if another
 * spelling has a different value.
 */
export function bestSpelling(spellings: readonly Variable[][], mustAgree: boolean): Variable[] {
  const [best, ...others] = spellings.filter(([last]) => last && !isBlank(last.value));
  if (!best) return spellings.flat();
  const winner = best[0]!;
  const rival = others.find(([last]) => textOf(last!.value) !== textOf(winner.value))?.[0];
  if (rival && mustAgree) {
    const text = `both ${winner.place.name} and ${rival.place.name} are set`;
    winner.fault = { code: 'env_conflict', text, fix: 'unset one' };
  }
  return best;
}

/** What a secrets folder has for a name. The file's content is read only if `reads` is true. */
export function readFolder(
  set: VariableSet,
  name: string,
  setIndex: number,
  reads: boolean,
): Variable[] {
  const [file, rival] = set.filesFor!(name);
  if (file === undefined) return [];
  const place: Place = { kind: 'env', name: file, within: set.within };
  const variable: Variable = {
    name,
    value: true,
    place,
    setIndex,
    file: `${set.within}/${file}`,
  };
  if (rival) {
    const text = `both ${file} and ${rival} in ${set.within} give ${name}`;
    return [{ ...variable, fault: { code: 'env_conflict', text, fix: 'remove one' } }];
  }
  try {
    return [reads ? { ...variable, value: set.valuesOf(file)[0] } : variable];
  } catch (thrown) {
    if (!(thrown instanceof ConfigError)) throw thrown;
    const code =
      thrown.issues[0]!.code === 'limit_exceeded' ? 'limit_exceeded' : 'unreadable_reference';
    return [{ ...variable, fault: { code, text: thrown.message } }];
  }
}
