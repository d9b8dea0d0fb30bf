import { checkLimits, MAX_REFERENCE_BYTES } from '../data/limits';
import { isPromise, OutsideText, own } from '../data/value';
import type { Reader } from '../inputs/input';
import type { Reference } from '../issues/problem';
import { didYouMean } from '../issues/suggest';
import { toError } from '../issues/wording';
import type { Fetched } from './choice';

/** Gives the value that a reference stands for, or `undefined` to fall back to the default. */
export type Source = (ref: string) => unknown;

/** Asks the sources for one load, each distinct reference once. */
export class Fetcher {
  readonly #sources: Readonly<Record<string, Source>>;
  readonly #fetches = new Map<string, Fetched>();

  constructor(reader: Reader, sources?: Readonly<Record<string, Source>>) {
    this.#sources = {
      env: (name) => reader.variable(name),
      file: (name) => readFile(name, reader),
      ...sources,
    };
  }

  fetch(reference: Reference): Fetched {
    const key = JSON.stringify([reference.source, reference.ref]);
    let fetch = this.#fetches.get(key);
    if (!fetch) this.#fetches.set(key, (fetch = this.#start(reference)));
    return fetch;
  }

  #start({ source: name, ref }: Reference): Fetched {
    const fetch: Fetched = {};
    const fail = (thrown: unknown): void => void (fetch.failure = { thrown });
    const keep = (value: unknown): void => {
      checkLimits(value, 'its value');
      fetch.value = typeof value === 'string' ? new OutsideText(value) : value;
    };
    try {
      const value = this.#source(name)(ref);
      if (isPromise(value)) fetch.pending = Promise.resolve(value).then(keep).catch(fail);
      else keep(value);
    } catch (thrown) {
      fail(thrown);
    }
    return fetch;
  }

  #source(name: string): Source {
    const source = own(this.#sources, name);
    if (source) return source;
    const fix = didYouMean(name, Object.keys(this.#sources)) ?? "add it to the 'sources' option";
    throw toError({ code: 'invalid_argument', text: `unknown source '${name}'`, fix });
  }
}

function readFile(name: string, { files }: Reader): string {
  const text = files.read(name, MAX_REFERENCE_BYTES)?.text;
  if (text === undefined) throw toError(files.notFound(name));
  return text.replace(/(?:\r\n|\n|\r)$/, '');
}
