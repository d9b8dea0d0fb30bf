/* What a source gives for one ref. */
import { checkLimits } from '../data/limits';
import { isBlank, isList, OutsideText, tagOf } from '../data/value';
import { ConfigError } from '../issues/issue';
import { isPlainError, plainError, type SourceObject } from './source';
import type { Awaited } from './tasks';

/** The outcome of asking a source. While `wait` is present, the answer has not arrived. */
export interface Answer {
  value?: unknown;
  /** The value as text, if it is bytes. */
  text?: OutsideText;
  failure?: { thrown: unknown; ours: boolean };
  wait?: Awaited['wait'];
}

export async function askAll(
  source: SourceObject,
  answers: Map<string, Answer>,
  signal?: object,
): Promise<void> {
  try {
    const options = { signal: (signal ?? new AbortController().signal) as AbortSignal };
    const values: unknown = await source.fetch([...answers.keys()], options);
    if (!isList(values) || values.length !== answers.size)
      throw plainError('its fetch has to give a list, with one value for each ref');
    // `fetch` may return a list of promises, as well as a promise of a list.
    const results = await Promise.allSettled(values);
    for (const [index, answer] of [...answers.values()].entries()) {
      const result = results[index]!;
      const value: unknown = result.status === 'fulfilled' ? result.value : result.reason;
      const isError =
        result.status === 'rejected' || tagOf(value) === 'Error' || value instanceof Error;
      (isError ? setFailure : setValue)(answer, value);
    }
  } catch (thrown) {
    for (const answer of answers.values()) setFailure(answer, thrown);
  }
}

export function setValue(answer: Answer, value: unknown): void {
  answer.wait = undefined;
  try {
    checkLimits(value, 'its value');
    answer.value = typeof value === 'string' ? new OutsideText(value) : (value ?? undefined);
  } catch (thrown) {
    answer.failure = { thrown, ours: thrown instanceof ConfigError };
  }
}

export function setFailure(answer: Answer, thrown: unknown): void {
  answer.wait = undefined;
  answer.failure = { thrown, ours: isPlainError(thrown) };
}

export function isBytes(value: unknown): value is Uint8Array | ArrayBuffer {
  return typeof value === 'object' && /^(Uint8Array|ArrayBuffer)$/.test(tagOf(value));
}

export function isEmpty(value: unknown): boolean {
  return isBlank(isBytes(value) && value.byteLength < 100 ? asText(value) : value);
}

export function asText(bytes: Uint8Array | ArrayBuffer): OutsideText | undefined {
  try {
    return new OutsideText(new TextDecoder('UTF-8', { fatal: true }).decode(bytes));
  } catch {
    return undefined;
  }
}
