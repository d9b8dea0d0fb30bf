import { checkLimits, MAX_REFERENCE_BYTES } from '../data/limits';
import { isMapping, isPromise, OutsideText, own, textOf } from '../data/value';
import type { Reader } from '../inputs/input';
import { check } from '../isa/check';
import type { Member, Type } from '../isa/parse';
import type { Reference } from '../issues/problem';
import { didYouMean } from '../issues/suggest';
import { toError } from '../issues/wording';

/** Gives the value that a reference stands for, or `undefined` to fall back to the default. */
export type Source = (ref: string) => unknown;

/** What `NAME_FILE` stands for: a reference whatever the leaf's type is. */
export class FileReference {
  constructor(readonly ref: string) {}
}

/** The outcome of asking a source. It is filled in once `pending`, which never rejects, is over. */
export interface Fetch {
  value?: unknown;
  failure?: { thrown: unknown };
  pending?: PromiseLike<void>;
}

/** The reference that `value` is for a leaf of this type, if it is one. */
export function referenceIn(value: unknown, type: Type): Reference | undefined {
  if (value instanceof FileReference) return { source: 'file', ref: value.ref };
  const reference = asReference(value);
  if (!reference || type.some((member) => member.kind === 'scalar' && member.name === 'Str'))
    return reference;
  return type.some((member) => takesAsData(member, value)) ? undefined : reference;
}

export function takesMapping({ kind }: Member): boolean {
  return (
    kind === 'HashRef' || kind === 'Dict' || kind === 'Any' || kind === 'Defined' || kind === 'Ref'
  );
}

function takesAsData(member: Member, value: unknown): boolean {
  // A custom type can only be asked.
  return member.kind === 'custom'
    ? asReference(check([member], value)) !== undefined
    : takesMapping(member);
}

function asReference(value: unknown): Reference | undefined {
  if (!isMapping(value) || typeof value.source !== 'string') return undefined;
  const ref = textOf(value.ref);
  return ref !== undefined && Object.keys(value).length === 2
    ? { source: value.source, ref }
    : undefined;
}

/** Asks the sources for one load, each distinct reference once. */
export class Fetcher {
  readonly #sources: Readonly<Record<string, Source>>;
  readonly #fetches = new Map<string, Fetch>();

  constructor(reader: Reader, sources?: Readonly<Record<string, Source>>) {
    this.#sources = {
      env: (name) => reader.variable(name),
      file: (name) => readFile(name, reader),
      ...sources,
    };
  }

  fetch(reference: Reference): Fetch {
    const key = JSON.stringify([reference.source, reference.ref]);
    let fetch = this.#fetches.get(key);
    if (!fetch) this.#fetches.set(key, (fetch = this.#start(reference)));
    return fetch;
  }

  #start({ source: name, ref }: Reference): Fetch {
    const fetch: Fetch = {};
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
  const text = files.read(name, MAX_REFERENCE_BYTES);
  if (text === undefined) throw toError(files.notFound(name));
  return text.replace(/(?:\r\n|\n|\r)$/, '');
}
