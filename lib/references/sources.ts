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

/** Each gives the value that a reference stands for, or `undefined` to fall back to the default. */
export type Sources = Readonly<Record<string, ((ref: string) => unknown) | SourceObject>>;

/** The refs that a source object is asked for together, once nothing else can be done. */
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
  /** Once it is, the user's sources are asked no more. */
  isClosed = false;

  constructor(
    private readonly files: Files,
    private readonly sources: Sources = {},
    /** Fetches nothing, and takes every reference as good. */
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

  /** One text for all references that give the same. */
  identify({ source, ref }: Reference): string {
    return `${source}:${source === 'file' && !this.isCustom(source) ? this.files.absolute(ref) : ref}`;
  }

  /** A check that is given no sources cannot know those that the program has. */
  mayHave(name: string): boolean {
    return this.has(name) || (this.offline && Object.keys(this.sources).length === 0);
  }

  /** The source of which a name is probably a typo, as a suggestion. */
  suggest(name: string): string | undefined {
    return didYouMean(name, ['env', 'file', ...Object.keys(this.sources)]);
  }

  /** What a reference stands for. `shown` is what messages tell of it. */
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
    // A store in mid-rotation, or a file in mid-write, would else let a lower layer's value in.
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
        throw plainError('an override asks no source, so give this value in the override too');
      if (typeof source === 'object') return this.#enqueue(source, ref, answer);
      const value = source ? source(ref) : this.files.readValue(ref);
      if (!isPromise(value)) setValue(answer, value);
      else {
        const over = Promise.resolve(value).then(
          setValue.bind(null, answer),
          setFailure.bind(null, answer),
        );
        answer.wait = () => over;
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
      let over: Promise<void> | undefined;
      const wait: Batch['wait'] = (signal) => {
        if (!over) this.batches.delete(source);
        return (over ??= askAll(source, answers, signal));
      };
      this.batches.set(source, (batch = { answers, wait }));
    }
    // One object may stand under two names.
    const shared = batch.answers.get(ref) ?? Object.assign(answer, { wait: batch.wait });
    batch.answers.set(ref, shared);
    return shared;
  }
}
