import { isPromise } from '../data/value';
import { describeThrown } from '../issues/wording';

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
export type Verdict = { taken: true; value: unknown } | { taken: false; words?: string };

interface StandardResult {
  value?: unknown;
  issues?: readonly { message: string; path?: readonly (PropertyKey | { key: PropertyKey })[] }[];
}

export function isCustomType(value: unknown): value is CustomType {
  return typeof value === 'function' || '~standard' in Object(value);
}

export function validate(type: CustomType, value: unknown): Verdict {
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
