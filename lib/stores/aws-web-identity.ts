/* Credentials from STS, in exchange for the token of an EKS service account or another OIDC token. */
import { TEXT } from '../inputs/options';
import { plainError } from '../references/source';
import { configuredEndpoint, urlOf, type Service } from './aws-endpoints';
import { grantOf } from './aws-grant';
import type { Reply } from './http';
import type { Issuer } from './lease';
import type { AwsCredentials } from './options';
import { safeErrorName, type RetryReason } from './session';
import { HEADER_VALUE, readTokenFile, readVariable } from './settings';

const STS: Service = { name: 'sts', endpointVariable: 'AWS_ENDPOINT_URL_STS' };
const FILE_VARIABLE = 'AWS_WEB_IDENTITY_TOKEN_FILE';
const FIELDS = ['AccessKeyId', 'SecretAccessKey', 'SessionToken', 'Expiration'];

export function webIdentityIssuer(region: string): Issuer<AwsCredentials> | undefined {
  const file = readVariable(TEXT, FILE_VARIABLE);
  const role = readVariable(TEXT, 'AWS_ROLE_ARN');
  if (!file || !role) return undefined;
  const sessionName = readVariable(TEXT, 'AWS_ROLE_SESSION_NAME');
  const url = urlOf(STS, region, configuredEndpoint(STS));
  return {
    settings: ['web identity', file, role, sessionName, url],
    async issue(session) {
      const headers = { 'content-type': 'application/x-www-form-urlencoded' };
      const body = new URLSearchParams({
        Action: 'AssumeRoleWithWebIdentity',
        Version: '2011-06-15',
        RoleArn: role,
        RoleSessionName: sessionName ?? `config-structured-${Date.now()}`,
        WebIdentityToken: readTokenFile(HEADER_VALUE, file, FILE_VARIABLE),
      }).toString();
      const reply = await session.send(() => ({ url, headers, body }), retryReasonOf);
      if (reply.status !== 200) throw refusal(reply);
      const fields = FIELDS.map((name) => [name, elementText(reply, name)] as const);
      return grantOf(Object.fromEntries(fields), 'STS');
    },
  };
}

/** The elements that are read hold only Base64, a time or a name, so they have no XML entities. */
function elementText({ text }: Reply, name: string): string | undefined {
  return new RegExp(`<${name}>([^<]*)</${name}>`).exec(text)?.[1]!.trim();
}

function retryReasonOf(reply: Reply): RetryReason | undefined {
  const code = elementText(reply, 'Code') ?? '';
  if (code.includes('Throttl')) return 'throttled';
  return /IDPCommunicationError|RequestTimeout/.test(code) ? 'failed' : undefined;
}

function refusal(reply: Reply): Error {
  const code = safeErrorName(elementText(reply, 'Code')) ?? 'an error';
  const isPassing = reply.status >= 500 || retryReasonOf(reply);
  const fix = isPassing ? '' : "; check AWS_ROLE_ARN, the role's trust policy and the token";
  return plainError(`STS answered the web identity with ${code} (HTTP ${reply.status})${fix}`);
}
