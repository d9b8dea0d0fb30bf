import { checkLimits, MAX_REFERENCE_BYTES } from '../data/limits';
import { isPromise, OutsideText, own } from '../data/value';
import type { Files } from '../inputs/files';
import { ConfigError } from '../issues/issue';
import type { Reference } from '../issues/problem';
import { didYouMean } from '../issues/suggest';
import { toError } from '../issues/wording';
import type { Variables } from '../variables/lookup';
import { NOT_FETCHED, Unresolved, type Work } from './tasks';

/** Each gives the value that a reference stands for, or `undefined` to fall back to the default. */
export type Sources = Readonly<Record<string, (ref: string) => unknown>>;

/** The outcome of asking a source. It is filled in when `pending` is over. */
interface Answer {
  value?: unknown;
  failure?: { thrown: unknown; ours: boolean };
  pending?: PromiseLike<void>;
}

/** Asks the sources for one load, each distinct reference once. */
export class Fetcher {
  private readonly ours: Sources;
  private readonly answers = new Map<string, Answer>();

  constructor(
    variables: Variables,
    files: Files,
    private readonly sources: Sources = {},
    readonly offline = false,
  ) {
    this.ours = {
      env: (name) => variables.lookUp(name),
      file(name) {
        const content = files.read(name, MAX_REFERENCE_BYTES);
        if (!content) throw toError(files.notFound(name));
        return content.text.replace(/(?:\r\n|\n|\r)$/, '');
      },
    };
  }

  has(name: string): boolean {
    return Boolean(own(this.sources, name) ?? own(this.ours, name));
  }

  /** Sets a source going, so that it can work while others are waited for. */
  ask(reference: Reference): Answer | undefined {
    if (this.offline) return undefined;
    const key = JSON.stringify([reference.source, reference.ref]);
    let answer = this.answers.get(key);
    if (!answer) this.answers.set(key, (answer = this.#start(reference)));
    return answer;
  }

  /** What a reference stands for. If a message may not tell its `ref`, `shown` takes its place. */
  *fetch(reference: Reference, path: string, sensitive: boolean, shown: Reference): Work<unknown> {
    const answer = this.ask(reference);
    if (!answer) throw new Unresolved(NOT_FETCHED);
    if (answer.pending) yield { pending: answer.pending, reference: shown, path };
    if (!answer.failure) return answer.value;
    const { ours } = answer.failure;
    let { thrown } = answer.failure;
    const code = ours && (thrown as ConfigError).issues[0]!.code;
    // Our own words name the file.
    if (code && code !== 'invalid_argument' && shown !== reference)
      thrown = new Error(code.replaceAll('_', ' '));
    throw new Unresolved(
      code === 'limit_exceeded'
        ? { code, text: (thrown as Error).message }
        : { code: 'unreadable_reference', reference: shown, sensitive, thrown, ours },
    );
  }

  #start({ source: name, ref }: Reference): Answer {
    const answer: Answer = {};
    const { sources } = this;
    const theirs = own(sources, name);
    const fail = (thrown: unknown, ours = false): void => void (answer.failure = { thrown, ours });
    const keep = (value: unknown): void => {
      try {
        checkLimits(value, 'its value');
        answer.value = typeof value === 'string' ? new OutsideText(value) : (value ?? undefined);
      } catch (thrown) {
        fail(thrown, thrown instanceof ConfigError);
      }
    };
    try {
      const source = theirs ?? own(this.ours, name);
      if (!source) {
        const fix =
          didYouMean(name, Object.keys({ ...this.ours, ...sources })) ??
          "add it to the 'sources' option";
        throw toError({ code: 'invalid_argument', text: `unknown source '${name}'`, fix });
      }
      const value = source(ref);
      if (!isPromise(value)) keep(value);
      else
        answer.pending = Promise.resolve(value)
          .then(keep, fail)
          .then(() => (answer.pending = undefined));
    } catch (thrown) {
      fail(thrown, !theirs && thrown instanceof ConfigError);
    }
    return answer;
  }
}
