/* Credentials from the endpoint that ECS and EKS Pod Identity give to a container. */
import { TEXT, type Rule } from '../inputs/options';
import { plainError } from '../references/source';
import { grantOf } from './aws-grant';
import { jsonFields, type Request } from './http';
import type { Issuer } from './lease';
import type { AwsCredentials } from './options';
import { readTokenFile, readVariable } from './settings';

const ECS_HOST = '169.254.170.2';
const PLAIN_HTTP_HOSTS = [ECS_HOST, '169.254.170.23', '[fd00:ec2::23]', 'localhost', '[::1]'];
const NAME = 'the container credentials endpoint';

const RELATIVE_URI: Rule = [(value) => String(value).startsWith('/'), 'a path that starts with /'];
const FULL_URI: Rule = [
  isAllowed,
  'an https URL, or an http URL of loopback or of the ECS or EKS agent',
];
/** It is a whole header, which may have a blank in it, as `Basic abc` does. */
const AUTHORIZATION: Rule = [(value) => /^[ -~]+$/.test(String(value)), 'one line of ASCII'];

export function containerIssuer(): Issuer<AwsCredentials> | undefined {
  const path = readVariable(RELATIVE_URI, 'AWS_CONTAINER_CREDENTIALS_RELATIVE_URI');
  const address = path
    ? `http://${ECS_HOST}${path}`
    : readVariable(FULL_URI, 'AWS_CONTAINER_CREDENTIALS_FULL_URI');
  if (!address) return undefined;
  return {
    settings: ['container', address],
    async issue(session) {
      const url = new URL(address);
      // A proxy could not reach a local address, and would see the token.
      const isDirect = url.protocol === 'http:';
      const reply = await session.send(() => ({ url, headers: readHeaders(), isDirect }));
      if (reply.status === 200) return grantOf(jsonFields(reply.text), NAME);
      throw plainError(`${NAME} answered HTTP ${reply.status}; check the task's or the pod's role`);
    },
  };
}

function readHeaders(): Request['headers'] {
  const fileVariable = 'AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE';
  const file = readVariable(TEXT, fileVariable);
  const authorization = file
    ? readTokenFile(AUTHORIZATION, file, fileVariable)
    : readVariable(AUTHORIZATION, 'AWS_CONTAINER_AUTHORIZATION_TOKEN');
  return authorization ? { authorization } : {};
}

function isAllowed(value: unknown): boolean {
  if (!URL.canParse(String(value))) return false;
  const { protocol, hostname } = new URL(String(value));
  const isLocal = PLAIN_HTTP_HOSTS.includes(hostname) || /^127(\.\d+){3}$/.test(hostname);
  return protocol === 'https:' || (protocol === 'http:' && isLocal);
}
