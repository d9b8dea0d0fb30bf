/* Manages the requests of one fetch: concurrency, timeouts and retries. */
import type { Rule } from '../inputs/options';
import { plainError } from '../references/source';
import { Connections, type Reply, type Request } from './http';

const MAX_TRIES = 3;
const MAX_IN_FLIGHT = 8;
/**
 * After this many failed tries in a row, the service is considered down. The requests that are
 * still queued then fail without being sent.
 */
const OUTAGE_FAILURES = 2 * MAX_IN_FLIGHT + 1;
/**
 * The shortest pause before the first retry. The second pause is three times as long, so the pauses
 * of a throttled request add up to at least a second, by which time the quota is renewed.
 */
const FIRST_PAUSE_MS = { throttled: 250, failed: 50 };
/** The time between requests once one was throttled. It stays well below SSM's 40 per second. */
const THROTTLED_SPACING_MS = 40;
/** The longest pause that a `Retry-After` header can ask for. */
const MAX_RETRY_AFTER_MS = 5000;
const DEFAULT_TIMEOUT_MS = 3000;

export const TIMED_OUT = Symbol();

export interface Pacing {
  /** The time limit for each try, if the user has set one. */
  timeout: number | undefined;
  /** The shortest pause after a reply that asks for another try. */
  shortestPause: number;
}

/** Why a request should be tried again. */
export type RetryReason = keyof typeof FIRST_PAUSE_MS;

/**
 * Returns `name` if it looks like the name of an error class, such as `AccessDeniedException`. Any
 * other text is withheld, because it may contain a secret.
 */
export function safeErrorName(name: unknown): string | undefined {
  return typeof name === 'string' && /^(?:[A-Z]{1,4}[a-z]{1,15}){1,7}$/.test(name)
    ? name
    : undefined;
}

export function describeThrow(thrown: unknown): string {
  const name = safeErrorName((thrown as Error | undefined)?.name) ?? 'an error';
  const { code } = Object(thrown) as { code?: unknown };
  const isSystemCode = typeof code === 'string' && /^E[A-Z]{2,12}$/.test(code);
  return `threw ${name}${isSystemCode ? ` ${code}` : ''} (its message is withheld)`;
}

export class Session {
  readonly pacing: Pacing;
  readonly timeout: number;
  readonly #signal: AbortSignal | undefined;
  readonly #connections = new Connections();
  /** One function for each pending wait. Calling the function rejects that wait. */
  readonly #waits = new Set<(reason: unknown) => void>();
  readonly #queue: (() => void)[] = [];
  readonly #abort = (): void => this.#waits.forEach((end) => end(this.#signal!.reason));
  #active = 0;
  /** The outcomes of the tries that have failed since the last successful one. */
  #consecutiveFailures: (Reply | Error)[] = [];
  /** Set once a request was throttled. Resolves when the last request in line may be sent. */
  #lastTurn: Promise<unknown> | undefined;

  constructor(pacing: Pacing, signal?: AbortSignal) {
    this.pacing = pacing;
    this.timeout = pacing.timeout ?? DEFAULT_TIMEOUT_MS;
    this.#signal = signal;
    signal?.addEventListener('abort', this.#abort);
  }

  close(): void {
    this.#signal?.removeEventListener('abort', this.#abort);
    this.#connections.close();
  }

  checkSignal(): void {
    if (this.#signal?.aborted) throw this.#signal.reason;
  }

  /** Resolves to the result of `work`, or to `TIMED_OUT`. Rejects at once if the fetch is aborted. */
  withinTimeout<Result>(work: () => Promise<Result>): Promise<Result | typeof TIMED_OUT> {
    return this.#withTimeout(this.timeout, work);
  }

  /** Waits for work that has its own time limit. Rejects at once if the fetch is aborted. */
  unlessAborted<Result>(work: Promise<Result>): Promise<Result> {
    return this.#withTimeout(Infinity, () => work) as Promise<Result>;
  }

  /**
   * The value of an option. If the option is a function, calls it and checks the result. `fixFor`
   * may give a hint for what the function throws.
   */
  async resolveOption<Value>(
    option: string,
    given: Value | (() => Value | PromiseLike<Value>),
    [test, expected]: Rule,
    fixFor?: (thrown: unknown) => string | undefined,
  ): Promise<Value> {
    if (typeof given !== 'function') return given;
    const failure = (what: string): Error => plainError(`the '${option}' function ${what}`);
    const value = await this.withinTimeout(async () => {
      try {
        return await (given as () => Value)();
      } catch (thrown) {
        const fix = fixFor?.(thrown);
        throw failure(describeThrow(thrown) + (fix ? `; ${fix}` : ''));
      }
    });
    if (value === TIMED_OUT) throw failure(`gave nothing within ${this.timeout} ms`);
    if (!test(value)) throw failure(`must give ${expected}`);
    return value;
  }

  /**
   * Sends a request with retries, and returns the reply to the last try. `prepare` is called for
   * each try, because a signature expires.
   */
  async send(
    prepare: () => Request,
    retryReasonOf: (reply: Reply) => RetryReason | undefined = () => undefined,
  ): Promise<Reply> {
    if (this.#active++ >= MAX_IN_FLIGHT)
      await new Promise<void>((start) => this.#queue.push(start));
    try {
      const outage = this.#consecutiveFailures[OUTAGE_FAILURES - 1];
      const outcome = outage ?? (await this.#sendWithRetries(prepare, retryReasonOf));
      if ('status' in outcome) return outcome;
      throw outcome;
    } finally {
      this.#active--;
      this.#queue.shift()?.();
    }
  }

  async #sendWithRetries(
    prepare: () => Request,
    retryReasonOf: (reply: Reply) => RetryReason | undefined,
  ): Promise<Reply | Error> {
    for (let tries = 1; ; tries++) {
      if (this.#lastTurn) {
        this.#lastTurn = this.#lastTurn.then(() => this.#withTimeout(THROTTLED_SPACING_MS));
        await this.#lastTurn;
      }
      const outcome = await this.#exchange(prepare());
      const retryReason =
        'status' in outcome ? (statusRetryReason(outcome) ?? retryReasonOf(outcome)) : 'failed';
      if (retryReason) this.#consecutiveFailures.push(outcome);
      else this.#consecutiveFailures = [];
      if (!retryReason || tries === MAX_TRIES) return outcome;
      if (retryReason === 'throttled') this.#lastTurn ??= Promise.resolve();
      await this.#withTimeout(this.#pauseAfter(outcome, retryReason, tries));
    }
  }

  #pauseAfter(outcome: Reply | Error, retryReason: RetryReason, tries: number): number {
    const pause = FIRST_PAUSE_MS[retryReason] * 3 ** (tries - 1);
    const jitter = 1 + Math.random();
    if (!('status' in outcome)) return pause * jitter;
    return Math.max(Math.max(pause, this.pacing.shortestPause) * jitter, retryAfter(outcome));
  }

  async #exchange(request: Request): Promise<Reply | Error> {
    this.checkSignal();
    const exchange = this.#connections.start(request);
    try {
      const outcome = await this.withinTimeout(() => exchange.outcome);
      if (outcome !== TIMED_OUT) return outcome;
      return plainError(`${request.url.host} gave no full reply within ${this.timeout} ms`);
    } finally {
      exchange.cancel();
    }
  }

  /**
   * Resolves to the result of `work`, or to `TIMED_OUT` when the time is up. Without `work` it is a
   * plain pause. Rejects at once if the fetch is aborted.
   */
  async #withTimeout<Result>(
    milliseconds: number,
    work?: () => Promise<Result>,
  ): Promise<Result | typeof TIMED_OUT> {
    this.checkSignal();
    let timer: NodeJS.Timeout | undefined;
    let end!: (reason: unknown) => void;
    try {
      return await new Promise((resolve, reject) => {
        end = reject;
        this.#waits.add(end);
        timer = setTimeout(resolve, Math.min(milliseconds, 2 ** 31 - 1), TIMED_OUT);
        work?.().then(resolve, reject);
      });
    } finally {
      clearTimeout(timer);
      this.#waits.delete(end);
    }
  }
}

/** The pause that a reply asks for, in milliseconds. The header gives seconds or a date. */
function retryAfter({ headers: { 'retry-after': text = '' } }: Reply): number {
  const pause = /^\d+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now();
  return Math.min(pause || 0, MAX_RETRY_AFTER_MS);
}

function statusRetryReason({ status }: Reply): RetryReason | undefined {
  if (status === 429) return 'throttled';
  return status >= 500 ? 'failed' : undefined;
}
