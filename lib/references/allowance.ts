import { MAX_INPUT_BYTES } from '../data/limits';
import { holds, isMapping, textOf } from '../data/value';
import { Unresolved } from './tasks';

/** What a character that `${…}` gives, and a `${…}` itself, count for beside a byte that is repeated. */
export const CHARACTER = 4;
export const PLACEHOLDER = 64;

/** What is smaller costs no more than the node that it is for. */
const LARGE = 1000;

interface Made {
  result: unknown;
  size: number;
}

/** The one budget for what a load makes beyond its inputs. */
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

  /** Fails at once if so much cannot be charged later. */
  expect(size: number): void {
    if (size > this.left) this.charge(size);
  }

  /**
   * What `make` gives for a value that many settings may take. A large list or mapping is made once for each
   * `purpose`, and each further use is charged, as a copy of the configuration has to hold them all.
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
