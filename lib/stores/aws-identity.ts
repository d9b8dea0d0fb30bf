/* Decides where an AWS store gets its region and its credentials from. */
import { TEXT, type Rule } from '../inputs/options';
import { containerIssuer } from './aws-container';
import { regionOf } from './aws-endpoints';
import { CREDENTIALS } from './aws-grant';
import { profileIssuer, profileRegionIssuer } from './aws-profile';
import { webIdentityIssuer } from './aws-web-identity';
import { fixedAccess, Lease, type Access, type Issuer } from './lease';
import type { AwsCredentials, AwsOptions } from './options';
import type { Session } from './session';
import { HEADER_VALUE, notSet, readVariable, requireVariable } from './settings';

export const REGION: Rule = [
  (value) => typeof value === 'string' && /^[a-z\d-]{1,63}$/.test(value),
  'a region like eu-west-1',
];

export class Identity {
  readonly #options: AwsOptions;
  readonly #credentials = new Lease<AwsCredentials>();
  readonly #profileRegion = new Lease<string>();

  constructor(options: AwsOptions) {
    this.#options = options;
  }

  /** The region for STS, and for each ref that is not an ARN. */
  async region(refs: readonly string[], session: Session): Promise<string> {
    const given = this.#options.region ?? readVariable(REGION, 'AWS_REGION', 'AWS_DEFAULT_REGION');
    if (given) return given;
    const [named] = refs.map(regionOf);
    if (named && refs.every(regionOf)) return named;
    const profile = readVariable(TEXT, 'AWS_PROFILE');
    if (!profile) throw notSet('AWS_REGION', 'region');
    return this.#profileRegion.value(profileRegionIssuer(profile), session);
  }

  async credentials(region: string, session: Session): Promise<Access<AwsCredentials>> {
    const given = this.#options.credentials ?? keysFromVariables();
    if (!given) return this.#credentials.open(chooseIssuer(region), session);
    return fixedAccess(await session.resolveOption('credentials', given, CREDENTIALS, providerFix));
  }
}

function keysFromVariables(): AwsCredentials | undefined {
  const accessKeyId = readVariable(HEADER_VALUE, 'AWS_ACCESS_KEY_ID');
  if (!accessKeyId) return undefined;
  return {
    accessKeyId,
    secretAccessKey: requireVariable('credentials', HEADER_VALUE, 'AWS_SECRET_ACCESS_KEY'),
    sessionToken: readVariable(HEADER_VALUE, 'AWS_SESSION_TOKEN'),
  };
}

function chooseIssuer(region: string): Issuer<AwsCredentials> {
  const profile = readVariable(TEXT, 'AWS_PROFILE');
  const issuer = profile
    ? profileIssuer(profile)
    : (webIdentityIssuer(region) ?? containerIssuer());
  if (issuer) return issuer;
  if (readVariable(TEXT, 'AWS_WEB_IDENTITY_TOKEN_FILE'))
    throw notSet('AWS_ROLE_ARN', 'credentials');
  throw notSet('AWS_ACCESS_KEY_ID', 'credentials');
}

/** A fixed hint for the usual errors of the SDK's providers, whose own messages are withheld. */
function providerFix(thrown: unknown): string | undefined {
  const { name, message } = Object(thrown) as Partial<Error>;
  if (String(message).startsWith('Dynamic require of'))
    return 'bundle the SDK with --main-fields=module,main';
  if (name !== 'CredentialsProviderError' && name !== 'TokenProviderError') return undefined;
  return "the SDK found no valid credentials, so check AWS_PROFILE or the role, or run 'aws sso login'";
}
