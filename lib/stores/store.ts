/* What all stores share: the common options, `ref#key`, and the handling of missing secrets. */
import { isList, isMapping, OutsideText, own, type Mapping } from '../data/value';
import { optionProblems, throwIfAny, type Rule } from '../inputs/options';
import { readDuration, readNumber } from '../isa/numbers';
import { readJson } from '../isa/outside';
import { isPlainError, plainError } from '../references/source';
import { nodeModule } from './http';
import type { Store, StoreOptions } from './options';
import { Session, describeThrow } from './session';
import { ENDPOINT } from './settings';

/**
 * Connects to a store. Resolves to a function that reads one name, and returns its value or a
 * `Missing`. Within a fetch, that function is called only once for each name.
 */
export type Connect = (
  session: Session,
  refs: readonly string[],
) => Promise<(name: string) => Promise<unknown>>;

/** The service answered that a secret does not exist. A failed request is never a `Missing`. */
export class Missing {
  constructor(readonly text: string) {}
}

const STORE_RULES: Record<string, Rule> = {
  endpoint: ENDPOINT,
  optional: [(value) => typeof value === 'boolean', 'true or false'],
  timeout: [(value) => milliseconds(value) > 0, "a duration above 0, like 500 or '3s'"],
};

export function createStore(
  options: StoreOptions,
  rules: Record<string, Rule>,
  connect: Connect,
  shortestPause = 0,
): Store {
  // The user wrote `sources: { ssm }` instead of `ssm()`, so the "options" are really a ref.
  if (typeof options === 'string')
    throw plainError('a store has to be made by a call, as in ssm()');
  throwIfAny(optionProblems(options, { ...STORE_RULES, ...rules }));
  const { optional } = options;
  const timeout = options.timeout === undefined ? undefined : milliseconds(options.timeout);
  return {
    async fetch(refs, { signal } = {}) {
      nodeModule('node:http');
      const session = new Session({ timeout, shortestPause }, signal);
      try {
        const found = await readAll(refs, await connect(session, refs));
        session.checkSignal();
        return found.map((value) => {
          if (!(value instanceof Missing)) return value;
          return optional ? undefined : plainError(value.text);
        });
      } finally {
        session.close();
      }
    },
  };
}

/** Parses JSON, and keeps each number as it was written. Returns `undefined` for other text. */
export function parseExactJson(text: string): unknown {
  try {
    return readJson(new OutsideText(text));
  } catch (limit) {
    throw plainError((limit as Error).message);
  }
}

function readAll(
  refs: readonly string[],
  read: (name: string) => Promise<unknown>,
): Promise<unknown[]> {
  const values = new Map<string, Promise<unknown>>();
  const readOne = async (ref: string): Promise<unknown> => {
    const [name, key] = ref.split(/#(.*)/s) as [string, string?];
    if (key === '') throw plainError("a key must follow the '#'");
    if (!values.has(name)) values.set(name, read(name));
    const value = await values.get(name);
    return key && !(value instanceof Missing) ? pickKey(value, key) : value;
  };
  return Promise.all(refs.map((ref) => readOne(ref).catch(toSafeError)));
}

/** Withholds the message of a runtime error, which may quote a header that holds a token. */
function toSafeError(thrown: unknown): Error {
  return isPlainError(thrown) ? thrown : plainError(`the request ${describeThrow(thrown)}`);
}

function pickKey(value: unknown, key: string): unknown {
  const text = value instanceof Uint8Array ? decode(value) : value;
  const data = typeof text === 'string' ? parseExactJson(text) : text;
  if (!isMapping(data)) throw plainError("it is no JSON object, so a '#' can pick nothing from it");
  const found = valueAt(data, key);
  return found === undefined ? missingKey(key) : found;
}

function missingKey(key: string): Missing {
  const text = "it has no such key as follows the '#'";
  if (key.includes('?version=')) return new Missing(`${text}; write '?version' before the '#'`);
  if (/\[\d+\]|\//.test(key)) return new Missing(`${text}; write a path with dots, as in #hosts.0`);
  return new Missing(text);
}

/** The key of exactly that name if there is one, and otherwise the path that its dots spell. */
function valueAt(data: Mapping, key: string): unknown {
  if (Object.hasOwn(data, key)) return data[key];
  return key.split('.').reduce<unknown>((holder, step) => {
    if (isList(holder)) return /^\d+$/.test(step) ? holder[Number(step)] : undefined;
    return isMapping(holder) ? own(holder, step) : undefined;
  }, data);
}

function decode(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function milliseconds(duration: unknown): number {
  const withUnit = typeof duration === 'string' ? readDuration(duration) : undefined;
  return withUnit ?? readNumber(duration) ?? NaN;
}
