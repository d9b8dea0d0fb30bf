import { isPromise, own } from '../data/value';
import type { Files } from '../inputs/files';
import { fits } from '../isa/type';
import { ConfigError } from '../issues/issue';
import type { Reference } from '../issues/problem';
import { didYouMean } from '../issues/suggest';
import { isLeaf } from '../structure/declaration';
import { askAll, asText, setFailure, isBytes, isEmpty, setValue, type Answer } from './answer';
import type { Scope } from './scope';
import { isPlainError, plainError, type SourceObject } from './source';
import { NOT_FETCHED, Unresolved, type Awaited, type Work } from './tasks';

/**
 * The user's sources, by name. Each gives the value of a ref, or `undefined` to use the default.
 */
export type Sources = Readonly<Record<string, ((ref: string) => unknown) | SourceObject>>;

/** The refs for one call of a source object's `fetch`. It is called once no task can go on. */
interface Batch {
  answers: Map<string, Answer>;
  wait: Awaited['wait'];
}

export function keyOfAnswer({ source, ref }: Reference): string {
  return JSON.stringify([source, ref]);
}

/** Asks the sources for one load, each distinct reference once. Variables have their own lookup. */
export class Fetcher {
  /** By `keyOfAnswer`. */
  readonly answers = new Map<string, Answer>();
  private readonly batches = new Map<SourceObject, Batch>();
  /** Set for an override, which must not ask the user's sources again. */
  isClosed = false;

  constructor(
    private readonly files: Files,
    private readonly sources: Sources = {},
    /** Whether to fetch nothing, and assume that every reference is valid. */
    readonly offline = false,
    /** On a reload, the references that gave a value before. */
    private readonly filled?: ReadonlySet<string>,
  ) {}

  has(name: string): boolean {
    return name === 'env' || name === 'file' || this.isCustom(name);
  }

  isCustom(name: string): boolean {
    return Object.hasOwn(this.sources, name);
  }

  isObject(name: string): boolean {
    return typeof own(this.sources, name) === 'object';
  }

  /** A text that is equal for references to the same value, such as two paths to one file. */
  identify({ source, ref }: Reference): string {
    return `${source}:${source === 'file' && !this.isCustom(source) ? this.files.absolute(ref) : ref}`;
  }

  /**
   * Whether the source may exist. An offline check without `sources` has to assume that it does.
   */
  mayHave(name: string): boolean {
    return this.has(name) || (this.offline && Object.keys(this.sources).length === 0);
  }

  /** Suggests the source of which `name` is probably a typo. */
  suggest(name: string): string | undefined {
    return didYouMean(name, ['env', 'file', ...Object.keys(this.sources)]);
  }

  /** Fetches the value of a reference. `shown` is the form of the reference that messages use. */
  *fetch(reference: Reference, { owner, type }: Scope, shown: Reference): Work<unknown> {
    const { path, declared } = owner;
    if (this.offline) throw new Unresolved(NOT_FETCHED);
    const key = keyOfAnswer(reference);
    let answer = this.answers.get(key);
    if (!answer) this.answers.set(key, (answer = this.#start(reference)));
    while (answer.wait) yield { wait: answer.wait, reference: shown, path };
    const { value, failure } = answer;
    const refusal = (text: string): Unresolved =>
      new Unresolved({
        code: 'unreadable_reference',
        reference: shown,
        thrown: plainError(text),
        ours: true,
      });
    // A secret may be empty while it is rotated or written. Do not fall back on a lower layer then.
    const isGuarded = !declared || declared.holdsSecret || !isLeaf(declared);
    if (isGuarded && isEmpty(value) && this.filled?.has(key))
      throw refusal('it is empty now, and had a value');
    if (isBytes(value) && !(type && fits(type, value))) {
      answer.text ??= asText(value);
      if (!answer.text) throw refusal('its bytes are not UTF-8 text');
      return answer.text;
    }
    if (!failure) return value;
    const { thrown, ours } = failure;
    const isLimit = ours && (thrown as Partial<ConfigError>).issues?.[0]!.code === 'limit_exceeded';
    const code = isLimit ? 'limit_exceeded' : 'unreadable_reference';
    throw new Unresolved({ code, reference: shown, thrown, ours });
  }

  #start({ source: name, ref }: Reference): Answer {
    const answer: Answer = {};
    const source = own(this.sources, name);
    try {
      if (source && this.isClosed)
        throw plainError('an override fetches nothing, so give this value in the override too');
      if (typeof source === 'object') return this.#enqueue(source, ref, answer);
      const value = source ? source(ref) : this.files.readValue(ref);
      if (!isPromise(value)) setValue(answer, value);
      else {
        const settled = Promise.resolve(value).then(
          setValue.bind(null, answer),
          setFailure.bind(null, answer),
        );
        answer.wait = () => settled;
      }
    } catch (thrown) {
      answer.failure = {
        thrown,
        ours: source ? isPlainError(thrown) : thrown instanceof ConfigError,
      };
    }
    return answer;
  }

  #enqueue(source: SourceObject, ref: string, answer: Answer): Answer {
    let batch = this.batches.get(source);
    if (!batch) {
      const answers = new Map<string, Answer>();
      let settled: Promise<void> | undefined;
      const wait: Batch['wait'] = (signal) => {
        if (!settled) this.batches.delete(source);
        return (settled ??= askAll(source, answers, signal));
      };
      this.batches.set(source, (batch = { answers, wait }));
    }
    // One source object may be registered under two names, so the batch may have this ref already.
    const shared = batch.answers.get(ref) ?? Object.assign(answer, { wait: batch.wait });
    batch.answers.set(ref, shared);
    return shared;
  }
}
