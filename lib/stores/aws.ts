/* Calls an AWS service that uses the JSON protocol. */
import type { Mapping } from '../data/value';
import { TEXT, type Rule } from '../inputs/options';
import { plainError } from '../references/source';
import { unexpectedReply, type Reply } from './http';
import type { AwsCredentials, AwsOptions } from './options';
import { safeErrorName, type Session, type RetryReason } from './session';
import {
  urlBelow,
  ENDPOINT,
  orFunction,
  requireVariable,
  readVariable,
  HEADER_VALUE,
} from './settings';
import { sign } from './signature';

export interface Service {
  /** The service's name in host names, signatures and IAM permissions, such as `ssm`. */
  name: string;
  /** The prefix of an action in the `x-amz-target` header. */
  target: string;
  /** The variable that sets the endpoint of this service only. */
  endpointVariable: string;
}

/** Resolves to the action's output, or rejects with a `Refusal` if the service returns an error. */
export type Call = (action: string, input: Mapping) => Promise<Mapping>;

export interface Refusal extends Error {
  /** The service's name for the error. */
  type?: string;
}

const REGION: Rule = [
  (value) => typeof value === 'string' && /^[a-z\d-]{1,63}$/.test(value),
  'a region like eu-west-1',
];
const CREDENTIALS: Rule = [
  areCredentials,
  '{ accessKeyId, secretAccessKey, sessionToken? }, each one line of ASCII',
];

export const AWS_RULES = { region: REGION, credentials: orFunction(CREDENTIALS) };

const THROTTLED = /Throttl|TooManyRequests|RequestLimitExceeded/;
const CLOCK_SKEW = /Signature (expired|not yet current)|RequestExpired/;

export async function connect(
  service: Service,
  options: AwsOptions,
  session: Session,
): Promise<Call> {
  const region =
    options.region ?? requireVariable('region', REGION, 'AWS_REGION', 'AWS_DEFAULT_REGION');
  const endpoint =
    options.endpoint ??
    readVariable(ENDPOINT, service.endpointVariable, 'AWS_ENDPOINT_URL') ??
    defaultEndpoint(service, region);
  const url = urlBelow(endpoint, '');
  const given = options.credentials ?? credentialsFromVariables();
  const credentials = await session.resolveOption('credentials', given, CREDENTIALS);

  return async (action, input) => {
    const headers = {
      'content-type': 'application/x-amz-json-1.1',
      'x-amz-target': `${service.target}.${action}`,
    };
    const request = { url, headers, body: JSON.stringify(input) };
    const reply = await session.send(
      () => sign(request, service.name, region, credentials),
      awsRetryReason,
    );
    if (reply.status !== 200) throw refusal(reply, `${service.name}:${action}`);
    return outputOf(reply);
  };
}

function defaultEndpoint({ name }: Service, region: string): string {
  const wantsFips = readVariable(TEXT, 'AWS_USE_FIPS_ENDPOINT')?.toLowerCase() === 'true';
  // In GovCloud, SSM's regular endpoint is already its FIPS endpoint.
  const fips = wantsFips && !(name === 'ssm' && region.startsWith('us-gov-')) ? '-fips' : '';
  const china = region.startsWith('cn-') ? '.cn' : '';
  const domain = region.startsWith('eusc-') ? 'eu' : `com${china}`;
  return `https://${name}${fips}.${region}.amazonaws.${domain}`;
}

function credentialsFromVariables(): AwsCredentials {
  return {
    accessKeyId: requireVariable('credentials', HEADER_VALUE, 'AWS_ACCESS_KEY_ID'),
    secretAccessKey: requireVariable('credentials', HEADER_VALUE, 'AWS_SECRET_ACCESS_KEY'),
    sessionToken: readVariable(HEADER_VALUE, 'AWS_SESSION_TOKEN'),
  };
}

function areCredentials(value: unknown): boolean {
  const { accessKeyId, secretAccessKey, sessionToken } = Object(value) as Mapping;
  const [isHeaderValue] = HEADER_VALUE;
  return (
    isHeaderValue(accessKeyId) &&
    isHeaderValue(secretAccessKey) &&
    (!sessionToken || isHeaderValue(sessionToken))
  );
}

/** A body that is not JSON counts as empty, so callers find none of the fields that they expect. */
function outputOf({ text }: Reply): Mapping {
  try {
    return Object(JSON.parse(text)) as Mapping;
  } catch {
    return {};
  }
}

/** The error's type without its namespace or suffix: `a.b#Throttling:http://…` is `Throttling`. */
function errorTypeOf(reply: Reply): string | undefined {
  const type = reply.headers['x-amzn-errortype'] ?? outputOf(reply).__type;
  return typeof type === 'string'
    ? safeErrorName(type.split(/[:,]/)[0]!.split('#').pop())
    : undefined;
}

function awsRetryReason(reply: Reply): RetryReason | undefined {
  if (reply.status === 200) return undefined;
  const type = errorTypeOf(reply) ?? '';
  if (THROTTLED.test(type)) return 'throttled';
  return CLOCK_SKEW.test(type + reply.text) ? 'failed' : undefined;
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
