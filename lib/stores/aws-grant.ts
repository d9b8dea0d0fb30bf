/* Checks AWS credentials, whoever has issued them. */
import type { Mapping } from '../data/value';
import type { Rule } from '../inputs/options';
import { plainError } from '../references/source';
import type { Grant } from './lease';
import type { AwsCredentials } from './options';
import { HEADER_VALUE } from './settings';

/** As in the SDK, credentials are renewed five minutes before they expire. */
const RENEWAL_MARGIN_MS = 5 * 60_000;

export const CREDENTIALS: Rule = [
  areCredentials,
  '{ accessKeyId, secretAccessKey, sessionToken? }, each one line of ASCII',
];

/** Reads the fields that STS, the container endpoint and the CLI have in common. */
export function grantOf(fields: Mapping, issuerName: string): Grant<AwsCredentials> {
  const { AccessKeyId, SecretAccessKey, SessionToken, Token, Expiration } = fields;
  const value = {
    accessKeyId: AccessKeyId,
    secretAccessKey: SecretAccessKey,
    sessionToken: SessionToken ?? Token,
  };
  const expiresAt = Expiration ? Date.parse(Expiration as string) : Infinity;
  if (!areCredentials(value) || Number.isNaN(expiresAt))
    throw plainError(`${issuerName} gave something other than credentials`);
  return { value, expiresAt, renewAt: expiresAt - RENEWAL_MARGIN_MS };
}

function areCredentials(value: unknown): value is AwsCredentials {
  const { accessKeyId, secretAccessKey, sessionToken } = Object(value) as Mapping;
  const [isHeaderValue] = HEADER_VALUE;
  return (
    isHeaderValue(accessKeyId) &&
    isHeaderValue(secretAccessKey) &&
    (!sessionToken || isHeaderValue(sessionToken))
  );
}
