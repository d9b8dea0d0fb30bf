/* Keeps credentials or a token from one fetch to the next, and renews them. */
import { dismissPromise } from '../data/value';
import { isPlainError, plainError } from '../references/source';
import { Session } from './session';

/** What an issuer hands out. Both times are by the wall clock, and may be `Infinity`. */
export interface Grant<Value> {
  value: Value;
  renewAt: number;
  expiresAt: number;
}

export interface Issuer<Value> {
  /** The settings that it depends on. A grant is dropped when they change. */
  settings: readonly unknown[];
  /** Its time limit for each try, if the store has no `timeout`. */
  defaultTimeout?: number;
  issue(session: Session): Promise<Grant<Value>>;
}

/** Does some work with the credentials of one fetch, and once more with new ones if it is refused. */
export type Access<Value> = <Result>(
  work: (value: Value) => Promise<Result>,
  isRefused: (result: Result) => boolean,
) => Promise<Result>;

/** The access for credentials that the store cannot renew. */
export function fixedAccess<Value>(value: Value): Access<Value> {
  return (work) => work(value);
}

/** A request to the issuer, which all fetches at that time share. */
interface Renewal<Value> {
  grant: Promise<Grant<Value>>;
  controller: AbortController;
  waiting: number;
}

interface State<Value> {
  key: string;
  held?: Grant<Value>;
  renewal?: Renewal<Value> | undefined;
}

export class Lease<Value> {
  #state: State<Value> | undefined;

  /** The value itself, for one that no service can refuse. */
  async value(issuer: Issuer<Value>, session: Session): Promise<Value> {
    return (await current(this.#stateFor(issuer), issuer, session)).value;
  }

  async open(issuer: Issuer<Value>, session: Session): Promise<Access<Value>> {
    const state = this.#stateFor(issuer);
    const first = await current(state, issuer, session);
    let second: Promise<Grant<Value>> | undefined;
    return async (work, isRefused) => {
      const result = await work(first.value);
      if (!isRefused(result)) return result;
      // The refused grant is kept until there is a new one, since it may still be good for other paths.
      second ??=
        state.held === first
          ? renew(state, issuer, session).catch(afterRefusal)
          : current(state, issuer, session);
      return work((await second).value);
    };
  }

  #stateFor({ settings }: Issuer<Value>): State<Value> {
    const key = JSON.stringify(settings);
    if (this.#state?.key !== key) this.#state = { key };
    return this.#state;
  }
}

async function current<Value>(
  state: State<Value>,
  issuer: Issuer<Value>,
  session: Session,
): Promise<Grant<Value>> {
  const { held } = state;
  if (held && Date.now() < held.renewAt) return held;
  try {
    return await renew(state, issuer, session);
  } catch (thrown) {
    const now = Date.now();
    if (!held || now >= held.expiresAt) throw thrown;
    // A silent issuer would otherwise hold up every fetch, or use up all the time of its signal.
    held.renewAt = (now + held.expiresAt) / 2;
    return held;
  }
}

/** A renewal has its own session, so that it goes on for as long as any fetch waits for it. */
async function renew<Value>(
  state: State<Value>,
  issuer: Issuer<Value>,
  session: Session,
): Promise<Grant<Value>> {
  session.checkSignal();
  const renewal = (state.renewal ??= startRenewal(issuer, session));
  renewal.waiting++;
  try {
    return (state.held = await session.unlessAborted(renewal.grant));
  } finally {
    if (--renewal.waiting === 0) {
      state.renewal = undefined;
      renewal.controller.abort();
    }
  }
}

function startRenewal<Value>(issuer: Issuer<Value>, { pacing }: Session): Renewal<Value> {
  const controller = new AbortController();
  const timeout = pacing.timeout ?? issuer.defaultTimeout;
  const session = new Session({ ...pacing, timeout }, controller.signal);
  const grant = issuer.issue(session).finally(() => session.close());
  // If every fetch is aborted at once, nothing else handles the rejection.
  dismissPromise(grant);
  return { grant, controller, waiting: 0 };
}

function afterRefusal(thrown: unknown): never {
  if (!isPlainError(thrown)) throw thrown;
  throw plainError(`the request was refused, and then ${thrown.message}`);
}
