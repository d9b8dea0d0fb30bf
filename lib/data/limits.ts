import type { Place } from '../issues/problem';
import { toError } from '../issues/wording';
import { isList, isLiteral, isMapping } from './value';

export const MIB = 1024 * 1024;
export const MAX_INPUT_BYTES = 16 * MIB;
export const MAX_REFERENCE_BYTES = MIB;
export const MAX_DEPTH = 100;
const MAX_REPEATED_VALUES = 1_000_000;

export const TOO_DEEP = `exceeds the limit of ${MAX_DEPTH} levels of nesting`;
const TOO_MANY = 'repeats its own parts beyond the limit of 1,000,000 values or 16 MiB of text';

/**
 * Limits the size of data. A part that is shared, such as a YAML alias, counts each time it is
 * used.
 */
export class Budget {
  /** How many more values are allowed. */
  values: number;
  private characters: number;

  constructor(values = MAX_REPEATED_VALUES, characters = MAX_INPUT_BYTES) {
    this.values = values;
    this.characters = characters;
  }

  /** Subtracts the size of `value` from the budget. Returns a message if that exceeds a limit. */
  spend(value: unknown, depth = 1): string | undefined {
    const text = isLiteral(value) ? value.text : value;
    if (typeof text === 'string') this.characters -= text.length;
    if (--this.values < 0 || this.characters < 0) return TOO_MANY;
    if (isList(value)) {
      if (depth > MAX_DEPTH) return TOO_DEEP;
      for (const element of value) {
        const exceeded = this.spend(element, depth + 1);
        if (exceeded) return exceeded;
      }
    } else if (isMapping(value)) {
      if (depth > MAX_DEPTH) return TOO_DEEP;
      for (const key of Object.keys(value)) {
        this.characters -= key.length;
        const exceeded = this.spend(value[key], depth + 1);
        if (exceeded) return exceeded;
      }
    }
    return undefined;
  }
}

/**
 * Throws if `value` is too deep or too large, so that later stages can recurse into it safely.
 * Returns the number of values in it.
 */
export function checkLimits(value: unknown, subject: string, place?: Place): number {
  // No text within the size limit can hold more values than it has bytes.
  const budget = new Budget(MAX_INPUT_BYTES, Infinity);
  const exceeded = budget.spend(value);
  if (!exceeded) return MAX_INPUT_BYTES - budget.values;
  const text = exceeded === TOO_DEEP ? exceeded : 'exceeds the limit of 16,777,216 values';
  const fix = exceeded === TOO_DEEP ? 'does it contain itself?' : undefined;
  throw toError({ code: 'limit_exceeded', text: `${subject} ${text}`, place, fix });
}
