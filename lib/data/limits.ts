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

/** Measures data as it would be with every shared part written out, and stops at a limit. */
export class Budget {
  /** How many more it allows. */
  values: number;
  private characters: number;

  constructor(values = MAX_REPEATED_VALUES, characters = MAX_INPUT_BYTES) {
    this.values = values;
    this.characters = characters;
  }

  /** Charges for `value`, and gives the limit that it breaks, if any. */
  spend(value: unknown, depth = 1): string | undefined {
    const text = isLiteral(value) ? value.text : value;
    if (typeof text === 'string') this.characters -= text.length;
    if (--this.values < 0 || this.characters < 0) return TOO_MANY;
    if (isList(value)) {
      if (depth > MAX_DEPTH) return TOO_DEEP;
      for (const element of value) {
        const broken = this.spend(element, depth + 1);
        if (broken) return broken;
      }
    } else if (isMapping(value)) {
      if (depth > MAX_DEPTH) return TOO_DEEP;
      for (const key of Object.keys(value)) {
        this.characters -= key.length;
        const broken = this.spend(value[key], depth + 1);
        if (broken) return broken;
      }
    }
    return undefined;
  }
}

/** Makes sure that later stages can recurse into `value` and will end. Gives how many values it has. */
export function checkLimits(value: unknown, subject: string, place?: Place): number {
  // No text within the size limit can hold more values than it has bytes.
  const budget = new Budget(MAX_INPUT_BYTES, Infinity);
  const broken = budget.spend(value);
  if (!broken) return MAX_INPUT_BYTES - budget.values;
  const text = broken === TOO_DEEP ? broken : 'exceeds the limit of 16,777,216 values';
  const fix = broken === TOO_DEEP ? 'does it contain itself?' : undefined;
  throw toError({ code: 'limit_exceeded', text: `${subject} ${text}`, place, fix });
}
