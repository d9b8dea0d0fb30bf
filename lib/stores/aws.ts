/* Calls an AWS service that uses the JSON protocol. */
import type { Mapping } from '../data/value';
import { plainError } from '../references/source';
import { configuredEndpoint, urlOf, type Service } from './aws-endpoints';
import { CREDENTIALS } from './aws-grant';
import { Identity, REGION } from './aws-identity';
import { jsonFields, unexpectedReply, type Reply, type Request } from './http';
import type { AwsCredentials, AwsOptions } from './options';
import { safeErrorName, type Session, type RetryReason } from './session';
import { orFunction } from './settings';
import { sign } from './signature';

export interface JsonService extends Service {
  /** The prefix of an action in the `x-amz-target` header. */
  target: string;
}

/**
 * Resolves to the action's output, or rejects with a `Refusal` if the service returns an error.
 * Without `region`, the call goes to the store's own region.
 */
export type Call = (action: string, input: Mapping, region?: string) => Promise<Mapping>;

export interface Refusal extends Error {
  /** The service's name for the error. */
  type?: string;
}

export const AWS_RULES = { region: REGION, credentials: orFunction(CREDENTIALS) };

const THROTTLED = /Throttl|TooManyRequests|RequestLimitExceeded/;
const CLOCK_SKEW = /Signature (expired|not yet current)|RequestExpired/;
/** The errors that a wrong clock can cause, though their text may not say so. */
const MAY_BE_CLOCK_SKEW = /Signature|AccessDenied|RequestInTheFuture|RequestTimeTooSkewed/;
const BAD_CREDENTIALS = /ExpiredToken|UnrecognizedClient|InvalidClientTokenId|Signature/;
/** AWS accepts a difference of five minutes, and the SDK takes four for a wrong clock. */
const SKEW_LIMIT_MS = 4 * 60_000;

/** What an AWS store keeps from one fetch to the next. */
export class Client {
  readonly #service: JsonService;
  readonly #options: AwsOptions;
  readonly #identity: Identity;
  /** How far the service's clock is ahead of this machine's, in milliseconds. */
  #clockOffset = 0;

  constructor(service: JsonService, options: AwsOptions) {
    this.#service = service;
    this.#options = options;
    this.#identity = new Identity(options);
  }

  async connect(
    session: Session,
    refs: readonly string[],
  ): Promise<{ call: Call; ownRegion: string }> {
    const service = this.#service;
    const ownRegion = await this.#identity.region(refs, session);
    const endpoint = this.#options.endpoint ?? configuredEndpoint(service);
    const access = await this.#identity.credentials(ownRegion, session);

    const call: Call = async (action, input, region = ownRegion) => {
      const headers = {
        'content-type': 'application/x-amz-json-1.1',
        'x-amz-target': `${service.target}.${action}`,
      };
      const url = urlOf(service, region, endpoint);
      const request = { url, headers, body: JSON.stringify(input) };
      const reply = await access(
        (credentials) => this.#send(request, region, credentials, session),
        refusesCredentials,
      );
      if (reply.status !== 200) throw refusal(reply, `${service.name}:${action}`);
      return jsonFields(reply.text);
    };
    return { call, ownRegion };
  }

  #send(
    request: Request & { body: string },
    region: string,
    credentials: AwsCredentials,
    session: Session,
  ): Promise<Reply> {
    let signedAt = 0;
    const prepare = (): Request => {
      signedAt = Date.now() + this.#clockOffset;
      return sign(request, this.#service.name, region, credentials, signedAt);
    };
    return session.send(prepare, (reply) => {
      if (reply.status === 200) return undefined;
      const serviceTime = Date.parse(reply.headers.date ?? '');
      const isSkewed = Math.abs(serviceTime - signedAt) >= SKEW_LIMIT_MS;
      if (isSkewed) this.#clockOffset = serviceTime - Date.now();
      return retryReasonOf(reply, isSkewed);
    });
  }
}

/** The error's type without its namespace or suffix: `a.b#Throttling:http://…` is `Throttling`. */
function errorTypeOf(reply: Reply): string | undefined {
  const type = reply.headers['x-amzn-errortype'] ?? jsonFields(reply.text).__type;
  return typeof type === 'string'
    ? safeErrorName(type.split(/[:,]/)[0]!.split('#').pop())
    : undefined;
}

function retryReasonOf(reply: Reply, isSkewed: boolean): RetryReason | undefined {
  const type = errorTypeOf(reply) ?? '';
  if (THROTTLED.test(type)) return 'throttled';
  const isClock = CLOCK_SKEW.test(type + reply.text) || (isSkewed && MAY_BE_CLOCK_SKEW.test(type));
  return isClock || type.startsWith('RequestTimeout') ? 'failed' : undefined;
}

function refusesCredentials(reply: Reply): boolean {
  if (reply.status === 200) return false;
  return BAD_CREDENTIALS.test(errorTypeOf(reply) ?? '') && !CLOCK_SKEW.test(reply.text);
}

function refusal(reply: Reply, permission: string): Refusal {
  const { status, text } = reply;
  const type = errorTypeOf(reply);
  if (!type && status < 500 && status !== 429) return unexpectedReply(status);
  const fixes: [RegExp, string][] = [
    [THROTTLED, 'the quota of requests is used up'],
    [/AccessDenied|Decrypt|KMS|KeyId/, `it needs ${permission}, and kms:Decrypt for your own key`],
    [/Token|Client|Signature/, 'check the credentials and the region'],
    [/InvalidRequest/, 'is it marked for deletion?'],
  ];
  const fix = CLOCK_SKEW.test(type + text)
    ? "check this machine's clock"
    : fixes.find(([pattern]) => pattern.test(type ?? ''))?.[1];
  const error = plainError(
    `${type ?? 'the service failed'} (HTTP ${status})${fix ? `; ${fix}` : ''}`,
  );
  // A server error gets no `type`, so that callers never mistake an outage for a missing secret.
  return Object.assign(error, { type: status < 500 ? type : undefined });
}
