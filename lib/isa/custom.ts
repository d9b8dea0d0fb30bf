import { equal } from '../data/equal';
import { Budget } from '../data/limits';
import { isPromise, OutsideText, plain } from '../data/value';
import { describeThrown } from '../issues/wording';
import { readJson } from './outside';
import { Mismatch, type Check, type Member } from './type';

/** The part of the Standard Schema interface that is used here. */
export interface StandardSchema<Input = unknown, Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

/** A type guard, or a Standard Schema validator such as zod's, valibot's or arktype's. */
export type CustomType = StandardSchema | ((value: unknown) => boolean);

export type CustomTypes = Readonly<Record<string, CustomType>>;

/** A refusal may come with the validator's own words, which can quote the value. */
type Verdict = { taken: true; value: unknown } | { taken: false; words?: string };

interface StandardResult {
  value?: unknown;
  issues?: readonly { message: string; path?: readonly (PropertyKey | { key: PropertyKey })[] }[];
}

export function isCustomType(value: unknown): value is CustomType {
  return typeof value === 'function' || '~standard' in Object(value);
}

export function customMember(type: CustomType): Member {
  const check: Check = (value, unchanged) => {
    const readings = [plain(value)];
    if (value === null) readings.push(undefined);
    if (value instanceof OutsideText && !unchanged) readings.push(plain(readJson(value) ?? value));
    let words: string | undefined;
    for (const reading of readings) {
      const verdict = validate(type, reading);
      if (!verdict.taken) words ??= verdict.words;
      else if (!unchanged || equal(verdict.value, reading)) {
        // A result that is too deep to copy, as a cyclic one is, stays as the validator made it.
        return new Budget().spend(verdict.value) ? verdict.value : plain(verdict.value, true);
      }
    }
    return new Mismatch(value, undefined, words);
  };
  return { kind: 'custom', check };
}

function validate(type: CustomType, value: unknown): Verdict {
  try {
    // Schemas first: arktype's are functions too.
    const result = '~standard' in type ? type['~standard'].validate(value) : type(value);
    if (isPromise(result)) {
      result.then(undefined, () => {});
      return { taken: false, words: 'its validator is asynchronous, and must not be' };
    }
    if (!('~standard' in type)) return result ? { taken: true, value } : { taken: false };
    const { value: output, issues } = result as StandardResult;
    if (!issues) return { taken: true, value: output };
    const steps = (issues[0]?.path ?? []).map((step) =>
      String(typeof step === 'object' ? step.key : step),
    );
    return { taken: false, words: [...steps, issues[0]?.message].join(': ') };
  } catch (thrown) {
    return { taken: false, words: `its validator threw ${describeThrown(thrown, false)}` };
  }
}
