import { equal } from '../data/equal';
import { Budget } from '../data/limits';
import {
  dismissPromise,
  isList,
  isLiteral,
  isMapping,
  OutsideText,
  plain,
  put,
  type Mapping,
} from '../data/value';
import { describeThrown } from '../issues/wording';
import { readJson } from './outside';
import { IN_QUOTES } from './scalars';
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

/** The result of a validator. A rejection may include its message, which can quote the value. */
type Validation = { isValid: true; value: unknown } | { isValid: false; message?: string };

interface StandardResult {
  value?: unknown;
  issues?: readonly { message: string; path?: readonly (PropertyKey | { key: PropertyKey })[] }[];
}

/** Methods that some validators have in addition to the Standard Schema interface. */
interface Extras {
  safeParse?: (value: unknown) => unknown;
  '~standard': { jsonSchema: { input(options: object): unknown } };
}

/** Matches the messages with which zod, valibot and arktype reject a value for being a string. */
const REJECTED_AS_STRING = /received (string|")|must be (an? (number|object|array)|boolean)/;

export function isCustomType(value: unknown): value is CustomType {
  return typeof value === 'function' || '~standard' in Object(value);
}

export function customMember(type: CustomType): Member {
  const check: Check = (value, leeway) => {
    const unchanged = leeway === 'unchanged';
    // Try each way to read the value: as it is, `null` as `undefined`, and outside text as JSON.
    const readings = [value];
    if (value === null) readings.push(undefined);
    if (value instanceof OutsideText && !unchanged) readings.push(readJson(value) ?? value);
    let message: string | undefined;
    for (const reading of readings) {
      const given = plain(reading);
      let result = validate(type, given);
      if (!result.isValid) {
        if (!message || REJECTED_AS_STRING.test(message)) message = result.message;
      } else if (reading === value && isOnlyFallback(type, result.value, readings)) continue;
      else if (!unchanged || equal(result.value, given)) {
        // If the validator turned a number into a string, as `1.10` into '1.1', run it again with
        // the original text.
        const lostTexts: (string | undefined)[] = [];
        const withText = plain(restoreText(reading, result.value, lostTexts));
        const retried = lostTexts.length > 0 ? validate(type, withText) : result;
        if (retried.isValid && lostTexts.includes(undefined)) return new Mismatch(value, IN_QUOTES);
        if (retried.isValid) result = retried;
        // A result that is too deep to copy, such as a cyclic one, is returned without a copy.
        const exceededLimit = new Budget().spend(result.value);
        return exceededLimit ? result.value : plain(result.value, true);
      }
    }
    return new Mismatch(value, undefined, message);
  };
  return { kind: 'custom', check, declares: (field) => declares(type, field) };
}

/**
 * Whether `output` is only the validator's fallback for invalid input, as with zod's `.catch`,
 * while reading the text as JSON gives a real result. A fallback is detected with two invalid
 * probes. One is truthy and one is falsy, so that a cast to boolean is not mistaken for a fallback.
 */
function isOnlyFallback(type: CustomType, output: unknown, [text, json]: unknown[]): boolean {
  if (json === undefined || json === text || output === plain(text)) return false;
  const other = validate(type, plain(json));
  if (!other.isValid || equal(other.value, output)) return false;
  return [Symbol(), NaN].every((probe) => {
    const result = validate(type, probe);
    return result.isValid && equal(result.value, output);
  });
}

/**
 * Copies `value`, and restores the original text of each literal that the validator turned into a
 * different string, as `1.10` into '1.1'. Each such text is added to `lostTexts`, or `undefined` if
 * the format did not keep it.
 */
function restoreText(value: unknown, output: unknown, lostTexts: (string | undefined)[]): unknown {
  if (isLiteral(value)) {
    if (output !== String(value.value) || output === value.text) return value;
    lostTexts.push(value.text);
    return value.text ?? output;
  }
  if (!isList(value) && !isMapping(value)) return value;
  const copy = isList(value) ? [] : {};
  for (const [key, part] of Object.entries(value))
    put(copy, key, restoreText(part, (output as Mapping | undefined)?.[key], lostTexts));
  return copy;
}

function validate(type: CustomType, value: unknown): Validation {
  const asynchronous = {
    isValid: false,
    message: 'its validator is asynchronous, and must not be',
  } as const;
  try {
    // Test for a schema first, because arktype's schemas are also functions.
    const result = '~standard' in type ? type['~standard'].validate(value) : type(value);
    if (dismissPromise(result)) {
      // zod also returns a promise when a synchronous check throws. `safeParse` rethrows that
      // error.
      (type as Partial<Extras>).safeParse?.(value);
      return asynchronous;
    }
    if (!('~standard' in type)) return result ? { isValid: true, value } : { isValid: false };
    const { value: output, issues } = result as StandardResult;
    if (!issues) return { isValid: true, value: output };
    const steps = Array.from(issues[0]?.path ?? [], (step) =>
      String(typeof step === 'object' ? step.key : step),
    );
    return { isValid: false, message: [...steps, issues[0]?.message].join(': ') };
  } catch (thrown) {
    if (/Promise during synchronous/.test(String((thrown as Error | undefined)?.message)))
      return asynchronous;
    return { isValid: false, message: `its validator threw ${describeThrown(thrown, false)}` };
  }
}

/**
 * Whether the validator declares a field, according to its JSON Schema. Testing with a value would
 * not work, because arktype's objects accept and keep undeclared keys.
 */
function declares(type: CustomType, field: string): boolean | undefined {
  try {
    const libraryOptions = { unrepresentable: 'any', fallback: ({ base }: Mapping) => base };
    const { jsonSchema } = (type as unknown as Extras)['~standard'];
    const text = JSON.stringify(jsonSchema.input({ target: 'draft-2020-12', libraryOptions }));
    return text.includes('"properties":{"') ? text.includes(`"${field}":`) : undefined;
  } catch {
    return undefined;
  }
}
