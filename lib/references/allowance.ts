import { MAX_INPUT_BYTES } from '../data/limits';
import { holds, isMapping, textOf } from '../data/value';
import { Unresolved } from './tasks';

/** The cost of one character that `${…}` produces, and of one `${…}`. A repeated byte costs 1. */
export const CHARACTER = 4;
export const PLACEHOLDER = 64;

/** A smaller value is not tracked, since it takes no more memory than its setting does. */
const LARGE = 1000;

interface Made {
  result: unknown;
  size: number;
}

/** Limits how much data a load may produce beyond its inputs, by expanding or repeating values. */
export class Allowance {
  private left = CHARACTER * MAX_INPUT_BYTES;
  private readonly made = new Map<unknown, Map<unknown, Made>>();

  /** Whether it is used up. That ends the load, since each further value would fail as well. */
  get isSpent(): boolean {
    return this.left < 0;
  }

  charge(size: number): void {
    if ((this.left -= size) >= 0) return;
    throw new Unresolved({
      code: 'limit_exceeded',
      text: 'this exceeds the limit for all values: 16 MiB or 1,000,000 of ${…}, or 64 MiB of lists and mappings that are repeated',
      fix: 'keep a large value in one setting',
    });
  }

  /** Fails now if a later charge of this size would fail. Otherwise it charges nothing. */
  expect(size: number): void {
    if (size > this.left) this.charge(size);
  }

  /**
   * Calls `make` for a value that many settings may take. If the result is a large list or mapping,
   * it is made once for each `purpose` and then reused. Each reuse is charged, since a copy of the
   * configuration, as from `to_hash`, holds it once for each setting.
   */
  share<Result>(value: unknown, purpose: unknown, make: () => Result, weight = 1): Result {
    const key = textOf(value) ?? value;
    if (typeof key === 'string' ? key.length < LARGE / 8 : !key) return make();
    const known = this.made.get(key)?.get(purpose);
    if (known) {
      this.charge(weight * known.size);
      return known.result as Result;
    }
    const result = make();
    const size = typeof result === 'object' && textOf(result) === undefined ? sizeOf(result) : 0;
    const uses = this.made.get(key) ?? new Map<unknown, Made>();
    if (size >= LARGE) this.made.set(key, uses.set(purpose, { result, size }));
    return result;
  }
}

function sizeOf(value: unknown): number {
  let size = 0;
  holds(value, (part) => {
    size += 8 + (textOf(part)?.length ?? 0);
    if (isMapping(part)) for (const key of Object.keys(part)) size += 8 + key.length;
  });
  return size;
}
